import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import axios from "axios";
import createFetchClient from "openapi-fetch";
import qs from "qs";
import { ok } from "upshot";
import { guard, openapi, route, scope } from "upshot/http";
import * as v from "valibot";
import { beforeAll, describe, expect, it } from "vitest";
import { z } from "zod";
import { hosts, send } from "../../support/hosts.js";
import { FORM, belowParsers, invalid, refused, serveSchemas } from "./echo.js";

const libraries = {
  Zod: z.object({
    ids: z.array(z.int()).optional(),
    filter: z
      .object({
        status: z.string().optional(),
        price: z.object({ max: z.number() }).optional(),
        tags: z.array(z.string()).optional(),
      })
      .optional(),
    rows: z.array(z.object({ sku: z.string(), n: z.int() })).optional(),
    gift: z.boolean().optional(),
    age: z.int().optional(),
    at: z.date().optional(),
    big: z.bigint().optional(),
    mail: z.email().optional(),
    size: z.enum(["s", "m"]).optional(),
    note: z.string().optional(),
  }),
  Valibot: toStandardJsonSchema(
    v.partial(
      v.object({
        ids: v.array(v.number()),
        filter: v.partial(
          v.object({ status: v.string(), price: v.object({ max: v.number() }), tags: v.array(v.string()) }),
        ),
        rows: v.array(v.object({ sku: v.string(), n: v.number() })),
        gift: v.boolean(),
        age: v.number(),
        at: v.date(),
        big: v.bigint(),
        mail: v.pipe(v.string(), v.email()),
        size: v.picklist(["s", "m"]),
        note: v.string(),
      }),
    ),
  ),
  ArkType: type({
    "ids?": "number[]",
    "filter?": { "status?": "string", "price?": { max: "number" }, "tags?": "string[]" },
    "rows?": type({ sku: "string", n: "number" }).array(),
    "gift?": "boolean",
    "age?": "number",
    "at?": "Date",
    "big?": "bigint",
    "mail?": "string.email",
    "size?": "'s' | 'm'",
    "note?": "string",
  }),
};

// prettier-ignore
const inEachLibrary = [
  ["ids[]=1&ids[]=2", { ids: [1, 2] }],
  ["ids%5B%5D=1", { ids: [1] }],
  ["ids[1]=2&ids[0]=1", { ids: [1, 2] }],
  ["filter[status]=open", { filter: { status: "open" } }],
  ["filter[price][max]=9.5&filter[tags][]=a", { filter: { price: { max: 9.5 }, tags: ["a"] } }],
  ["filter[tags]=a", { filter: { tags: ["a"] } }],
  ["rows[0][sku]=007&rows[0][n]=1&rows[1][sku]=&rows[1][n]=2", { rows: [{ sku: "007", n: 1 }, { sku: "", n: 2 }] }],
  ["gift=on", { gift: true }],
  ["age=&at=&big=&mail=&size=&gift=&ids=&filter=&note=", { note: "" }],
  ["at=2024-02-29&big=1234567890123456789", { at: new Date("2024-02-29T00:00:00Z"), big: 1234567890123456789n }],
  ["at=2024-02-29T12:00%2B02:00", { at: new Date("2024-02-29T10:00:00Z") }],
  ["at=2023-02-29", invalid("/at")],
  ["at=2024-02-29T12:00", invalid("/at")],
  ["at=01/02/2024", invalid("/at", "write it as YYYY-MM-DD")],
  ["age[x]=1", invalid("/age", "one value")],
  ["note[]=a", invalid("/note")],
  ["ids[a]=1", invalid("/ids", "indexes run from 0")],
  ["ids[999999999]=1", invalid("/ids", "indexes run from 0")],
  ["filter[price][max][x]=1", invalid("/filter/price/max", "one value")],
  ["filter[0][status]=open", invalid("/filter", "an object")],
  ["filter=a&filter=b", invalid("/filter", "an object")],
  ["filter[]=open", invalid("/filter", "an object")],
  ["filter[constructor][prototype][x]=1", refused(400, "constructor.prototype")],
];

const Tree = z.object({
  n: z.int().optional(),
  get next() {
    return Tree.optional();
  },
});
const Lists = z.array(z.lazy(() => Lists));
const one = (x) => z.object({ x });
const yes = z.preprocess((text) => text === "true", z.boolean());
const tagged = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("count"), value: z.int() }),
  z.object({ kind: z.literal("name"), value: z.string() }),
]);

// prettier-ignore
const inZod = [
  // Brackets.
  [z.object({ "page[size]": z.int(), "ids[]": z.array(z.int()) }), "page[size]=5&ids[]=1", { "page[size]": 5, "ids[]": [1] }],
  [z.object({ "f[ids]": z.array(z.int()) }), "f[ids][]=1&f[ids][]=2", { "f[ids]": [1, 2] }],
  [one(z.record(z.string(), z.int())), "x[a]=1&x[toString]=2", { x: { a: 1, toString: 2 } }],
  [one(z.tuple([z.int(), z.array(z.boolean())])), "x[0]=1&x[1][]=on", { x: [1, [true]] }],
  [one(z.union([z.int(), z.array(z.int())])), "x[]=1", { x: [1] }],
  [one(z.unknown()), "x[a][]=1", { x: { a: ["1"] } }],
  [one(z.strictObject({ a: z.int() })), "x[a]=1&x[b]=2", invalid("/x/b", "Unknown field")],
  [z.record(z.string(), z.array(z.int())), "a[]=1&b[0]=2", { a: [1], b: [2] }],
  [one(Lists), "x=1", invalid("/x/0")],
  [Tree, "next[next][n]=1", { next: { next: { n: 1 } } }],
  [one(tagged), "x[kind]=count&x[value]=7", { x: { kind: "count", value: 7 } }],
  [tagged, "kind=name&value=7", { kind: "name", value: "7" }],
  // A preprocess.
  [one(yes), "x=true", { x: true }],
  [one(yes.nullable().default(false).describe("a flag")), "x=true", { x: true }],
  [one(z.array(yes)), "x=true&x=no", { x: [true, false] }],
  [one(z.preprocess((text) => text.split(",").map(Number), z.array(z.int()))), "x=1,2", { x: [1, 2] }],
  [one(z.preprocess((text) => text.length, z.int())), "x=", { x: 0 }],
  [z.preprocess(({ x }) => ({ x: x === "true" }), one(z.boolean())), "x=true", { x: true }],
  [one(yes), "x[a]=true", invalid("/x", "one value")],
  // Blanks.
  [one(z.coerce.number().optional()), "x=", {}],
  [one(z.coerce.number().optional()), "x=+", {}],
  [one(z.coerce.number()), "x=", invalid("/x")],
  [one(z.coerce.bigint().optional()), "x=", {}],
  [one(z.coerce.date().optional()), "x=", {}],
  [one(z.iso.date().optional()), "x=", {}],
  [one(z.string().min(1).optional()), "x=", {}],
  [one(z.string().regex(/^\d*$/).optional()), "x=", { x: "" }],
  [one(z.stringbool().optional()), "x=", {}],
  [one(z.stringbool({ falsy: [""] }).optional()), "x=", { x: false }],
  [one(z.int().default(5)), "x=", { x: 5 }],
  [one(z.int().nullable()), "x=", { x: null }],
  [one(z.email().nullable()), "x=", { x: null }],
  [one(z.int().nullish()), "x=", {}],
  [one(z.string().nullable()), "x=", { x: "" }],
  [one(z.enum(["", "a"]).optional()), "x=", { x: "" }],
  [one(z.string().min(1, "enter your name")), "x=", invalid("/x", "enter your name")],
  [one(z.object({ min: z.int().optional(), max: z.int().nullable() })), "x[min]=&x[max]=", { x: { max: null } }],
  [one(z.array(z.int().nullable())), "x=1&x=", { x: [1, null] }],
  [one(z.array(z.coerce.number())), "x=1&x=", invalid("/x/1", "blank")],
  // Single values.
  [one(z.coerce.boolean()), "x=false", { x: false }],
  [one(z.union([z.boolean(), z.literal("on")])), "x=on", { x: "on" }],
  [one(z.coerce.string()), "x=a&x=b", invalid("/x", "one value")],
  [one(z.number()), "x=1234567890123456789", invalid("/x")],
  [one(z.instanceof(Date)), "x=1970-01-01T00:00:00.000Z", { x: new Date(0) }],
];

/** What Express's extended parser has already rearranged or dropped. */
// prettier-ignore
const asSent = [
  [libraries.Zod, "ids[0]=1&ids[2]=3", invalid("/ids", "no gap")],
  [libraries.Zod, "ids[]=", { ids: [] }],
  [libraries.Zod, "ids=1&ids[]=2", invalid("/ids", "two spellings")],
  [libraries.Zod, "ids[0]=1&ids[]=2", invalid("/ids", "number each item")],
  [libraries.Zod, "rows[][sku]=a&rows[][n]=1", invalid("/rows", "number each item")],
  [libraries.Zod, "filter[status=open", invalid("/filter", "closing bracket")],
  [libraries.Zod, "filter[status]x=open", invalid("/filter", "closing bracket")],
  [libraries.Zod, "filter[__proto__][status]=open", refused(400, "__proto__")],
  [libraries.Zod, "__proto__:json={}", refused(400, "__proto__")],
  [libraries.Zod, "__proto__:json=[]", refused(400, "__proto__")],
  [libraries.Zod, 'filter:json={"__proto__":{}}', invalid("/filter", "__proto__")],
  [libraries.Zod, "filter:json={", invalid("/filter", "not valid JSON")],
  [libraries.Zod, "other[a]=1&age=1", { age: 1 }],
  [one(z.coerce.string()), 'x:json=["a"]', invalid("/x", "one value")],
  [Tree, `next${"[next]".repeat(31)}[n]=1`, { next: expect.anything() }],
  [Tree, `next${"[next]".repeat(32)}[n]=1`, invalid("/next", "over 32 brackets")],
  [one(z.record(z.string(), z.int())), "x[7]=1", { x: { 7: 1 } }],
  [z.record(z.string(), z.string()), "a[b]=1&c[]=2", { "a[b]": "1", "c[]": "2" }],
  [v.record(v.string(), v.string()), "a[b]=1&n=", { "a[b]": "1", n: "" }],
];

const everywhere = [
  ...Object.values(libraries).flatMap((schema) => inEachLibrary.map((row) => [schema, ...row])),
  ...inZod,
];
const schemas = [...new Set([...everywhere, ...asSent].map(([schema]) => schema))];

describe.each(Object.entries({ ...hosts, ...belowParsers }))("on %s", (name, host) => {
  const rows = name.includes("extended") ? everywhere : [...everywhere, ...asSent];
  const cases = rows.map(([schema, text, expected]) => [
    text,
    schema["~standard"].vendor,
    schemas.indexOf(schema),
    expected,
  ]);
  let server;
  beforeAll(async () => {
    server = await serveSchemas(host, schemas);
  });

  it.each(cases)("%s is shaped for %s (schema %d)", async (text, _vendor, index, expected) => {
    expect(await server.post(index, FORM, text)).toEqual(expected);
    if (name in hosts) expect(await server.query(index, text)).toEqual(expected);
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
});

describe.each(Object.entries(hosts))("a query on %s", (_name, host) => {
  const flat = { ids: [1, 2], gift: false, note: "a&b=é +", filter: { status: "open" } };
  const deep = {
    ...flat,
    at: new Date(0),
    filter: { price: { max: 1.5 }, tags: ["a"] },
    rows: [
      { sku: "a", n: 1 },
      { sku: "b", n: 2 },
    ],
  };
  let server;
  beforeAll(async () => {
    server = await serveSchemas(host, [libraries.Zod]);
  });

  it.each([false, true])("arrives as axios was given it (indexes: %s)", async (indexes) => {
    await axios.get(`${server.url}/0`, { params: deep, paramsSerializer: { indexes }, proxy: false });
    expect(await server.got()).toEqual(deep);
    await axios.post(`${server.url}/0`, flat, { headers: { "content-type": FORM }, proxy: false });
    expect(await server.got()).toEqual(flat);
    await axios.postForm(`${server.url}/0`, deep, { proxy: false });
    expect(await server.got()).toEqual(deep);
  });

  it("arrives as qs was given it", async () => {
    expect(await server.query(0, qs.stringify(deep))).toEqual(deep);
    for (const arrayFormat of ["brackets", "repeat"]) {
      expect(await server.query(0, qs.stringify(flat, { arrayFormat }))).toEqual(flat);
    }
    expect(await server.query(0, qs.stringify({ ids: [], age: null }, { allowEmptyArrays: true }))).toEqual({
      ids: [],
    });
  });

  it("arrives as openapi-fetch was given it", async () => {
    await createFetchClient({ baseUrl: server.url }).GET("/0", { params: { query: flat } });
    expect(await server.got()).toEqual(flat);
  });

  it("reaches a guard unshaped, and a single value has no spelling that the guard would miss", async () => {
    const seen = [];
    const watching = guard({ check: ({ query }) => ok({ count: seen.push(query) }) });
    const query = z.object({ user: z.string().optional(), ids: z.array(z.int()).optional() });
    const app = host.create();
    host.mount(app, [
      scope("", { guards: [watching] }).route("GET /", { query, handler: ({ query }) => ok(query) }),
    ]);
    const url = await host.start(app);
    expect((await send(url, 'GET /?ids[]=1&user:json="root"')).body).toEqual({ ids: [1] });
    expect(seen).toEqual([{ "ids[]": "1", "user:json": '"root"' }]);
    expect((await send(url, "GET /?user[0]=root")).status).toBe(422);
  });

  it("is refused in one 422 with the other parts", async () => {
    const app = host.create();
    const number = one(z.coerce.number());
    host.mount(app, [
      route("GET /:x", { params: number, query: number, headers: number, handler: () => ok() }),
    ]);
    const { body } = await send(await host.start(app), "GET /%20?x[a]=1", { headers: { x: "" } });
    expect(body.errors.map((each) => each.in)).toEqual(["params", "query", "headers"]);
  });
});

it("keeps its notes on a schema out of the OpenAPI document", () => {
  const query = z.object({ yes, at: z.date(), n: z.coerce.number() });
  const document = openapi([route("GET /", { query, handler: () => ok() })], { title: "", version: "" });
  expect(JSON.stringify(document)).not.toMatch(/x-(native|coerces|preprocesses)/);
});
