// Vitest fails a run that leaves a rejection unhandled, so each test here also shows that none is left.
import { setTimeout as sleep } from "node:timers/promises";
import { Hono } from "hono";
import { ok, validate, validateAsync } from "upshot";
import { mount } from "upshot/hono";
import { openapi, reply, route } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";

const down = new Error("the database is down");
const rejecting = () => vi.fn(() => sleep(1).then(() => Promise.reject(down)));

async function answer(definition, init = {}) {
  const app = new Hono();
  mount(app, [route("POST /", { handler: () => ok({ email: "a" }), ...definition })], { observe() {} });
  const headers = { "content-type": "application/json", email: "a" };
  return app.request("/?email=a", { method: "POST", headers, body: '{"email":"a"}', ...init });
}

describe.each([
  ["a refine", (f) => z.object({ email: z.string().refine(f) })],
  ["a superRefine", (f) => z.object({ email: z.string() }).superRefine(f)],
  ["a transform", (f) => z.object({ email: z.string().transform(f) })],
  ["a preprocess", (f) => z.object({ email: z.preprocess(f, z.any()) })],
  ["a codec", (f) => z.object({ email: z.codec(z.string(), z.any(), { decode: f, encode: String }) })],
  ["z.custom", (f) => z.object({ email: z.custom(f) })],
  ["a lazy union", (f) => z.object({ email: z.lazy(() => z.union([z.number(), z.string().refine(f)])) })],
  ["zod/mini", (f) => mini.object({ email: mini.pipe(mini.string(), mini.transform(f)) })],
  ["wrapped zod/mini", (f) => z.toJSONSchema(mini.object({ email: mini.string().check(mini.refine(f)) }))],
])("an async function in %s", (_name, schemaWith) => {
  it.each(["body", "query", "headers", "output"])(
    "runs once for a route's %s, and a rejection is a 500",
    async (part) => {
      const [passes, rejects] = [vi.fn(async () => true), rejecting()];
      expect((await answer({ [part]: schemaWith(passes) })).status).toBe(200);
      expect((await answer({ [part]: schemaWith(rejects) })).status).toBe(500);
      expect([passes.mock.calls.length, rejects.mock.calls.length]).toEqual([1, 1]);
    },
  );

  it("runs once for an event", async () => {
    const rejects = rejecting();
    async function* source() {
      yield ok({ email: "a" });
    }
    const response = await answer({ output: schemaWith(rejects), handler: () => ok(reply.events(source())) });
    expect(await response.text()).toContain("InternalError");
    expect(rejects).toHaveBeenCalledOnce();
  });

  it("runs once in validateAsync, which rejects, and in validate, which panics", async () => {
    const rejects = rejecting();
    const schema = schemaWith(rejects);
    await expect(validateAsync(schema, { email: "a" })).rejects.toBe(down);
    expect(() => validate(schema, { email: "a" })).toThrow("use validateAsync");
    await sleep(10);
    expect(rejects).toHaveBeenCalledTimes(2);
  });
});

it("survives two checks of one field that both reject", async () => {
  const body = z.object({ email: z.string().refine(rejecting()).refine(rejecting()) });
  expect((await answer({ body })).status).toBe(500);
  await sleep(10);
});

it("survives asking an async schema whether the body may be left out", async () => {
  const body = z.any().refine(rejecting());
  const document = openapi([route("POST /", { body, handler: () => ok() })], { title: "", version: "" });
  expect(document.paths["/"].post.requestBody.required).toBe(true);
  expect((await answer({ body }, { headers: { "content-type": "text/plain" }, body: "" })).status).toBe(500);
});

it("calls a check that throws once, and validate passes its throw on", () => {
  const check = vi.fn(() => JSON.parse("{"));
  expect(() => validate(z.string().refine(check), "a")).toThrow(SyntaxError);
  expect(check).toHaveBeenCalledOnce();
});

it("leaves the schema working for the user's own calls", async () => {
  const schema = z.string().refine(async (text) => text === "a" || Promise.reject(down));
  await validateAsync(schema, "a");
  expect(await schema.parseAsync("a")).toBe("a");
  await expect(schema.parseAsync("b")).rejects.toBe(down);
});

it("runs a schema with no function of the user's synchronously, and asks for its default once", async () => {
  const next = vi.fn(() => 1);
  const schema = z.object({
    id: z.int().default(next),
    on: z.stringbool(),
    at: z.instanceof(Date).optional(),
  });
  const safeParseAsync = vi.spyOn(schema, "safeParseAsync");
  expect(await validateAsync(schema, { on: "yes" })).toEqual(ok({ id: 1, on: true }));
  expect([safeParseAsync.mock.calls.length, next.mock.calls.length]).toEqual([0, 1]);
});

it("takes a lazy schema that never ends", () => {
  const tree = () => z.object({ children: z.array(z.lazy(tree)) });
  expect(validate(tree(), { children: [{ children: [] }] }).isOk()).toBe(true);
});

it("keeps to a validate of the user's around a Zod schema", () => {
  const own = { "~standard": { ...z.string()["~standard"], validate: () => ({ value: "own" }) } };
  expect(validate(own, 1)).toEqual(ok("own"));
});

describe("a schema whose functions are all sync", () => {
  const blankAsNull = mini.union([
    mini.pipe(
      mini.literal(""),
      mini.transform(() => null),
    ),
    mini.string(),
  ]);
  const upperKeys = mini.record(
    mini.pipe(
      mini.string(),
      mini.transform((key) => key.toUpperCase()),
    ),
    mini.int(),
  );
  const link = z3.union([z3.literal(""), z3.string().refine((text) => new URL(text))]);

  it.each([
    ["a union of zod/mini", blankAsNull, "", null],
    ["a record of zod/mini", upperKeys, { a: 1 }, { A: 1 }],
    ["a union of Zod 3", link, "", ""],
  ])("answers as parse does, in %s", async (_name, body, sent, output) => {
    expect([validate(body, sent), await validateAsync(body, sent)]).toEqual([ok(output), ok(output)]);
    const response = await answer(
      { body, handler: ({ body }) => ok([body]) },
      { body: JSON.stringify(sent) },
    );
    expect(await response.json()).toEqual([output]);
  });
});

describe.each([
  ["Zod 4", z],
  ["Zod 3", z3],
])("the app's own schema, in %s", (_name, z) => {
  it.each([
    ["validate", (Team) => expect(validate(Team, { members: [] }).isOk()).toBe(true)],
    ["a route's params", (Team) => route("GET /:members", { params: Team, handler: () => ok() })],
    [
      "a request",
      async (body) => expect((await answer({ body }, { body: '{"members":[]}' })).status).toBe(200),
    ],
    ["a 422", async (body) => expect((await answer({ body })).status).toBe(422)],
  ])("may define a lazy part after %s", async (_what, use) => {
    const Team = z.object({ members: z.array(z.lazy(() => User)) });
    await use(Team);
    const User = z.string().refine(Boolean);
    expect(Team.parse({ members: ["a"] })).toEqual({ members: ["a"] });
    expect(validate(Team, { members: [""] }).isErr()).toBe(true);
  });

  it("keeps its enum as it was after a large request", async () => {
    const Payment = { cash: "cash", check: "check", card: "card" };
    const body = z.array(z.nativeEnum(Payment));
    expect((await answer({ body }, { body: JSON.stringify(Array(60_000).fill("gold")) })).status).toBe(422);
    expect(Object.keys(Payment)).toEqual(["cash", "check", "card"]);
  });

  it("can be run async from inside validate", async () => {
    const Name = z.string().refine(async () => true);
    await validateAsync(Name, "a");
    let own;
    expect(
      validate(
        z.string().refine((name) => ((own = Name.parseAsync(name)), true)),
        "a",
      ),
    ).toEqual(ok("a"));
    expect(await own).toBe("a");
  });

  it("keeps what an async check changes in its input", async () => {
    const Post = z.object({ slug: z.string() }).superRefine(async (post) => {
      await sleep(1);
      post.slug = "new";
    });
    expect(await validateAsync(Post, { slug: "old" })).toEqual(ok({ slug: "new" }));
  });

  it("has an async check called once, on a generated default or a Set", async () => {
    const check = vi.fn(async () => true);
    const Order = z.object({ id: z.string().default(() => crypto.randomUUID()), tags: z.set(z.string()) });
    const order = await validateAsync(
      Order.refine((order) => check(order)),
      { tags: new Set(["a"]) },
    ).unwrap();
    expect(check.mock.calls).toEqual([[order]]);
  });

  it("lists the issues of its first async run in the usual order", async () => {
    const refuse = (message) => z.string().refine(() => Promise.resolve(false), message);
    const { error } = await validateAsync(z.object({ a: refuse("first"), b: refuse("second") }), {
      a: "",
      b: "",
    });
    expect(error.issues.map(({ message }) => message)).toEqual(["first", "second"]);
  });

  it("keeps the place of an issue that an async check raises before it waits", async () => {
    const Name = z
      .string()
      .superRefine(async (_name, context) => context.addIssue({ code: "custom", message: "first" }));
    const { error } = await validateAsync(
      Name.refine(() => false, "second"),
      "a",
    );
    expect(error.issues.map(({ message }) => message)).toEqual(["first", "second"]);
  });

  it("has an async check inside a lazy part called once", async () => {
    const check = vi.fn(async () => true);
    expect(
      await validateAsync(
        z.lazy(() => z.string().refine(check)),
        "a",
      ),
    ).toEqual(ok("a"));
    expect(check).toHaveBeenCalledOnce();
  });

  it("is a 500 when the checks of two fields both reject", async () => {
    const body = z.object({ a: z.any().refine(rejecting()), b: z.any().refine(rejecting()) });
    expect((await answer({ body })).status).toBe(500);
    await sleep(10);
  });

  it("may be async by Zod's own promise", async () =>
    expect(
      (
        await validateAsync(
          z.promise(z.string()).transform(() => 1),
          Promise.resolve("a"),
        )
      ).isOk(),
    ).toBe(true));
});

it("reads a request by a lazy schema that is defined after mount", async () => {
  const app = new Hono();
  const query = z.object({ page: z.lazy(() => Page) });
  mount(app, [route("GET /", { query, handler: ({ query }) => ok(query) })]);
  const Page = z.int();
  expect(await (await app.request("/?page=2")).json()).toEqual({ page: 2 });
});

it("gives Zod 3's promise, whose async checks run later", async () => {
  const later = z3.promise(z3.string().refine(async () => true));
  expect(await validate(z3.object({ later }), { later: Promise.resolve("a") }).unwrap().later).toBe("a");
});

it("runs a schema with a function marked async only once, so that a transform may change its input", async () => {
  const inCents = (order) => ((order.price.amount *= 100), Object.assign(order, { unit: "cents" }));
  const Order = z
    .object({ price: z.any() })
    .transform(inCents)
    .refine(async () => true);
  expect((await validateAsync(Order, { price: { amount: 5 } }).unwrap()).price).toEqual({ amount: 500 });
});

it("keeps what a later check makes of a value while an async one waits", async () => {
  const Name = z
    .string()
    .refine(() => sleep(1, true))
    .trim();
  expect(await validateAsync(Name, " a ")).toEqual(ok("a"));
});

it("leaves Zod's registry as it was, and lets an error map read it", () => {
  const error = ({ schema }) => `bad ${z.globalRegistry.get(schema)?.title}`;
  const Name = z
    .string()
    .refine(() => false, { error })
    .check(mini.meta({ id: "Name", title: "name" }));
  expect(validate(Name, "a").error.issues).toEqual([{ message: "bad name", path: [] }]);
  expect(z.globalRegistry._idmap.get("Name")).toBe(Name);
  z.globalRegistry.remove(Name);
});

describe.each([
  ["Zod 4", z],
  ["Zod 3", z3],
])("a function that changes its input, in %s", (_name, z) => {
  it("runs once before an async check that Zod hides", async () => {
    const Member = z
      .object({ roles: z.array(z.string()) })
      .transform((member) => (member.roles.push("owner"), member))
      .superRefine(async () => {});
    for (let call = 0; call < 2; call++) {
      expect(await validateAsync(Member, { roles: [] })).toEqual(ok({ roles: ["owner"] }));
    }
  });

  it("spends a one-time code once", async () => {
    const unspent = new Set(["AB12"]);
    const Login = z.object({ code: z.string() }).superRefine(async (login, context) => {
      login.code = login.code.toUpperCase();
      if (!unspent.delete(login.code)) context.addIssue({ code: "custom", message: "already used" });
    });
    expect(await validateAsync(Login, { code: "ab12" })).toEqual(ok({ code: "AB12" }));
    expect((await validateAsync(Login, { code: "ab12" })).error.issues[0].message).toBe("already used");
  });

  it("runs once for each of more than 10,000 items", async () => {
    const check = vi.fn(() => true);
    const List = z.array(z.number().refine(check)).superRefine(async () => {});
    await validateAsync(List, Array(10_005).fill(1));
    expect(check).toHaveBeenCalledTimes(10_005);
  });
});

it.each([
  ["Zod 4", z],
  ["zod/mini", mini],
])("takes a promise inside an object of %s, which validate calls async", async (_name, z) => {
  const Job = z.object({ output: z.promise(z.string()) });
  expect(await validateAsync(Job, { output: Promise.resolve("a") })).toEqual(ok({ output: "a" }));
  expect((await validateAsync(Job, { output: Promise.resolve(1) })).isErr()).toBe(true);
  expect(() => validate(Job, { output: Promise.reject(down) })).toThrow("use validateAsync");
});

it("answers a zod/mini schema alike, before and after another input has met an async check", async () => {
  const blank = mini.pipe(
    mini.literal(""),
    mini.transform(() => null),
  );
  const Form = mini.object({
    note: mini.union([blank, mini.string()]),
    email: mini.optional(mini.string().check(mini.superRefine(async () => {}))),
  });
  for (const sent of [{ note: "" }, { note: "", email: "a" }, { note: "" }]) {
    expect(await validateAsync(Form, sent)).toEqual(ok({ ...sent, note: null }));
  }
});

it("waits for a query that a transform of zod/mini returns", async () => {
  const query = (id) => ({ then: (resolve) => resolve({ id }) });
  expect(await validateAsync(mini.pipe(mini.int(), mini.transform(query)), 7)).toEqual(ok({ id: 7 }));
});

it("lists Zod 3's issues as parse does, or as parseAsync does if a check has waited", async () => {
  const refuse = (outcome) => z3.object({ a: z3.string().refine(() => outcome), b: z3.number() });
  const pathsOf = ({ error }) => error.issues.map(({ path }) => path[0]);
  const sent = { a: "", b: "" };
  const [now, later] = [refuse(false), refuse(Promise.resolve(false))];
  expect(pathsOf(await validateAsync(now, sent))).toEqual(pathsOf(now.safeParse(sent)));
  expect(pathsOf(await validateAsync(later, sent))).toEqual(pathsOf(await later.safeParseAsync(sent)));
});

it("starts the async checks of a Zod 3 array together", async () => {
  const events = [];
  const check = async (item) => (events.push(`start ${item}`), await sleep(1), events.push(`end ${item}`));
  await validateAsync(z3.array(z3.number().refine(check)), [1, 2]);
  expect(events).toEqual(["start 1", "start 2", "end 1", "end 2"]);
});

it("gives a catch of Zod 3 its issues in the order of parse", async () => {
  const Pair = z3.object({ a: z3.any().refine(() => false), b: z3.number() });
  const Paths = Pair.catch(({ error }) => error.issues.map(({ path }) => path[0]));
  expect(await validateAsync(Paths, {})).toEqual(ok(Paths.parse({})));
});

it("waits for a class of Zod 3 schema that the app has defined", async () => {
  class Stored extends z3.ZodType {
    #rows = new Map([[7, "figs"]]);
    async _parse({ data }) {
      return z3.OK(this.#rows.get(data));
    }
  }
  const Order = z3.object({ items: z3.array(new Stored({})) });
  expect(await validateAsync(Order, { items: [7] })).toEqual(ok({ items: ["figs"] }));
  expect(await validateAsync(new Stored({}), 7)).toEqual(ok("figs"));
});

it("waits for a kind of check that the app has defined", async () => {
  const Unique = z.core.$constructor("Unique", (check, definition) => {
    z.core.$ZodCheck.init(check, definition);
    check._zod.check = async ({ value, issues }) =>
      void issues.push({ code: "custom", message: "taken", input: value });
  });
  const Name = z.string().check(new Unique({ check: "unique" }));
  expect((await validateAsync(Name, "a")).error.issues).toEqual([{ message: "taken", path: [] }]);
});

describe.each([
  [
    "no constructor",
    (schema) => (Object.defineProperty(schema._zod, "constr", { value: undefined }), schema),
  ],
  [
    "a constructor that throws",
    (schema) => (Object.defineProperty(schema._zod, "constr", { value: Symbol }), schema),
  ],
  ["nothing but the public methods", (schema) => publicPartOf(schema)],
  ["a definition and no way to run it", (schema) => ({ ...publicPartOf(schema), _def: schema.def })],
])("a Zod whose schemas have %s", (_what, disguised) => {
  it("is run once, through its public API", async () => {
    const check = vi.fn((name) => name !== "admin");
    const Name = disguised(z.string().refine(check));
    expect([validate(Name, "a"), await validateAsync(Name, "a")]).toEqual([ok("a"), ok("a")]);
    expect(check).toHaveBeenCalledTimes(2);

    const Later = disguised(z.string().refine(async (name) => check(name)));
    expect((await validateAsync(Later, "admin")).isErr()).toBe(true);
    expect(check).toHaveBeenCalledTimes(3);
    expect(() => validate(Later, "a")).toThrow("use validateAsync");
  });
});

function publicPartOf(schema) {
  return {
    "~standard": schema["~standard"],
    safeParse: (value) => schema.safeParse(value),
    safeParseAsync: (value) => schema.safeParseAsync(value),
  };
}
