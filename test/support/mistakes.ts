// The likeliest mistakes with a route, each with the words that must stand near the start of the compiler's message.

export const PRELUDE = `
  import { type AsyncResult, type Option, type Result, defineError, err, ok } from "upshot";
  import { bearer, reply, resource, route, scope, toResponse } from "upshot/http";
  import { z } from "zod";
  class Missing extends defineError("Missing") {}
  class SoldOut extends defineError("SoldOut") {}
  interface Row { id: number; name: string; bio: string | null; address: { city: string; zip: string | null } }
  declare function load(id: number): Result<Row, Missing>;
  declare function buy(id: number): AsyncResult<Row, Missing | SoldOut>;
  declare function find(id: number): Option<Row>;
  declare function fetchRows(): Promise<Row[]>;
  declare const row: Row;
  declare const state: "open" | "cancelled";
  declare const words: AsyncIterable<Result<string, SoldOut>>;
  const params = z.object({ id: z.int() });
  const errors = { Missing: 404, SoldOut: 409 } as const;
  const User = z.object({ id: z.int(), name: z.string(), bio: z.string() });
`;

const lookup = (handler, rest = "") => `route("GET /:id", { params, ${rest} ${handler} })`;
const returning = (value, rest = "") => lookup(`handler: ({ params }) => ${value}`, rest);
const buying = (rest) => lookup(`async *handler({ params }) { return ok(yield* buy(params.id)); }`, rest);
const generating = (value) => lookup(`*handler({ params }) { return ${value}; }`, "errors,");
const LONG_MAP = `errors: {
  Missing: { status: 404, title: "No such user", type: "https://example.com/problems/no-such-user" },
  PaymentDeclined: { status: 402, title: "The payment was declined" },
  TooManyOrders: { status: 429, headers: () => ({ "retry-after": 60 }) },
},`.replaceAll("\n", "");

/** The code, what its first message says, and how many messages it gets if that is not one. */
export const MISTAKES = [
  // An error is not mapped.
  [returning("load(params.id)"), `a status in errors": "Missing"`],
  [buying(""), `a status in errors": "Missing" | "SoldOut"`],
  [buying("errors: { Gone: 410 },"), `a status in errors": "Missing" | "SoldOut"`],
  [buying(LONG_MAP), "Property 'SoldOut' is missing"],
  [returning("load(params.id)", "errors: { Mising: 404 },"), "Property 'Missing' is missing"],
  [returning(`err(new Error())`), "an error has no tag"],
  [returning("ok(reply.events(words))"), `a status in errors": "SoldOut"`],
  [returning("ok(reply.events(words))", "errors: { Missing: 404 },"), "Property 'SoldOut' is missing"],
  [
    `scope("", { guards: [bearer(() => load(1))] }).${returning("ok()", "errors: { Gone: 410 },")}`,
    `a status in errors": "Missing"`,
  ],
  [
    `resource("/a", { show: { params, handler: ({ params }) => load(params.id) } })`,
    `show: { "give each of these a status in errors": "Missing"`,
  ],
  // The success does not fit the output.
  [returning("load(params.id)", "errors, output: User,"), "bio may be null"],
  [returning("buy(params.id)", "errors, output: User,"), "bio may be null"],
  [buying("errors, output: User,"), "bio may be null"],
  [returning(`ok(reply.created({ id: 1, bio: "" }))`, "output: User,"), "name is missing"],
  [returning(`ok({ id: "1", name: "", bio: "" })`, "output: User,"), "id may be a string"],
  [
    returning(
      "ok({ rows: [row] })",
      "output: z.object({ rows: z.array(z.object({ address: z.object({ zip: z.string() }) })) }),",
    ),
    "rows[].address.zip may be null",
  ],
  [
    returning("ok({ state })", `output: z.object({ state: z.enum(["open", "done"]) }),`),
    "state may be 'cancelled'",
  ],
  [
    returning("ok(new Map([[1, { ...row, bio: '' }]]).get(params.id))", "output: User,"),
    "it may be undefined",
  ],
  // The handler gives no Result.
  [returning("row"), "return ok(value)"],
  [lookup("handler: async () => row"), "return ok(value)"],
  [generating("yield* load(params.id)"), "return ok(value)"],
  [returning("reply.created(row)"), "return ok(reply)"],
  [returning("params.id ? ok(row) : new Missing()", "errors,"), "return err(error)"],
  [returning("find(params.id)"), "return option.okOr(error)"],
  // A yield* is wrong.
  [generating("ok(yield load(params.id))"), "write yield* before a Result", 2],
  [generating("ok(yield* find(params.id))"), "write yield* option.okOr(error)"],
  [
    generating("ok(yield* buy(params.id))"),
    "'AsyncResult<Row, Missing | SoldOut>' must have a '[Symbol.iterator]()'",
  ],
  // The success is not JSON.
  [returning("ok(fetchRows())"), "JSON cannot carry a promise: await it"],
  [returning("ok(load(params.id))"), "JSON cannot carry a Result: return it without ok()"],
  [returning("ok({ user: find(params.id) })"), "JSON cannot carry an Option: use toNullable()"],
  [returning("ok(new ArrayBuffer(1))"), "use reply.binary"],
  [returning("ok(new Blob())"), "use reply.binary"],
  [returning("ok(new ReadableStream<Uint8Array>())"), "use reply.binary"],
  [returning("ok((async function* () { yield ok(1); })())"), "use reply.events"],
  [`toResponse(ok(new Blob()), {})`, "use reply.binary"],
  // An option is wrong.
  [
    returning("load(params.id)", `errors: { Missing: { status: 404, expose: ["idd"] } },`),
    "Missing has no field idd",
  ],
  [returning("ok()", "qeury: params,"), "'qeury' does not exist"],
  [returning("ok()", "streams: true,"), "returns ok(reply.events(source))"],
];

/** An editor shows about this many characters of a message. */
export const SHOWN = 300;
