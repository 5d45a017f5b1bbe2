import { ok } from "upshot";
import { createClient } from "upshot/client";
import { route } from "upshot/http";
import { z } from "zod";

const handler = () => ok();
const Tree = z.object({
  at: z.date(),
  get children() {
    return z.array(Tree);
  },
});
const Search = z.object({
  ids: z.array(z.int()),
  parent: z.string().nullable(),
  filter: z.object({ since: z.date(), range: z.tuple([z.int(), z.bigint()]) }).optional(),
  page: z.coerce.number().optional(),
  id: z.string().brand("Id").optional(),
});
const Awkward = z
  .object({
    map: z.map(z.string(), z.int()),
    deep: z.array(z.object({ set: z.set(z.int()) })),
    bytes: z.instanceof(Uint8Array),
    url: z.instanceof(URL),
    link: z.union([z.string(), z.instanceof(URL)]),
    holes: z.array(z.int().optional()),
    file: z.file(),
    run: z.function(),
  })
  .partial();

export const routes = [
  route("GET /search", { query: Search, handler }),
  route("POST /search", { body: Search, handler }),
  route("POST /tree", { body: Tree, handler }),
  route("POST /json", { body: z.json(), handler }),
  route("POST /anything", { body: z.unknown(), handler }),
  route("POST /any", { query: z.any(), body: z.any(), handler }),
  route("POST /bytes", { body: z.instanceof(Uint8Array), handler }),
  route("POST /buffer", { body: z.instanceof(ArrayBuffer), handler }),
  route("POST /file", { body: z.file().optional(), handler }),
  route("POST /awkward", { query: Awkward, body: Awkward.optional(), handler }),
  route("POST /union", { query: z.discriminatedUnion("kind", [z.object({ kind: z.literal("a"), n: z.int() }), z.object({ kind: z.literal("b") })]), handler }),
  route("GET /params/:a/:b", { params: z.object({ a: z.date().nullable(), b: z.union([z.bigint(), z.array(z.int())]) }), handler }),
  route("GET /headers", { headers: z.object({ n: z.int().nullable(), tags: z.array(z.string()), o: z.object({}) }).partial(), handler }),
];
const api = createClient<typeof routes>("");
const at = new Date();
const file = new File([], "a");

api("GET /search", { query: { ids: [], parent: null, filter: { since: at, range: [1, 2n] }, page: "2" } });
api("POST /tree", { body: { at, children: [{ at, children: [] }] } });
api("POST /json", { body: { a: [1, { b: null }] } });
api("POST /bytes", { body: new Uint8Array() });
api("POST /file", { body: file });
api("POST /file");
api("POST /any");
api("POST /awkward", { query: { link: new URL("http://a.test") }, body: { file, holes: [1] } });
api("POST /union", { query: { kind: "a", n: 1 } });
api("GET /params/:a/:b", { params: { a: at, b: 1n } });
api("GET /headers", { headers: { n: 1, tags: ["a"] } });

// A value that has the schema's own input type passes as it is.
declare const search: z.input<typeof Search>;
declare const tree: z.input<typeof Tree>;
declare const json: z.input<ReturnType<typeof z.json>>;
declare const unknown: unknown;
api("GET /search", { query: search });
api("POST /search", { body: search });
api("POST /tree", { body: tree });
api("POST /json", { body: json });
api("POST /anything", { body: unknown });
api("GET /search", { query: { ...search, page: unknown } });

// @ts-expect-error a required query is still required
api("GET /search");
// @ts-expect-error a field of the other alternative is missing
api("POST /union", { query: { kind: "a" } });
// @ts-expect-error a tuple keeps its length
api("GET /search", { query: { ...search, filter: { since: at, range: [1] } } });
// @ts-expect-error a Map
api("POST /awkward", { body: { map: new Map<string, number>() } });
// @ts-expect-error a Set, however deep
api("POST /awkward", { query: { deep: [{ set: new Set([1]) }] } });
// @ts-expect-error bytes inside a body
api("POST /awkward", { body: { bytes: new Uint8Array() } });
// @ts-expect-error an ArrayBuffer
api("POST /buffer", { body: new ArrayBuffer(1) });
// @ts-expect-error an instance that arrives as a string
api("POST /awkward", { body: { url: new URL("http://a.test") } });
// @ts-expect-error an item that is undefined
api("POST /awkward", { body: { holes: [1, undefined] } });
// @ts-expect-error a function
api("POST /awkward", { body: { run: () => 1 } });
// @ts-expect-error a file in a query
api("POST /awkward", { query: { file } });
// @ts-expect-error null in a path
api("GET /params/:a/:b", { params: { a: null, b: 1n } });
// @ts-expect-error a list in a path
api("GET /params/:a/:b", { params: { a: at, b: [1] } });
// @ts-expect-error null in a header
api("GET /headers", { headers: { n: null } });
// @ts-expect-error an object in a header
api("GET /headers", { headers: { o: {} } });
