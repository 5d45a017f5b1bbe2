// Schemas that give no JSON Schema shape a request too.
import * as v from "valibot";
import { beforeAll, describe, expect, it } from "vitest";
import * as mini from "zod/mini";
import { z as z3 } from "zod/v3";
import { hosts } from "../../support/hosts.js";
import { FORM, invalid, serveSchemas } from "./echo.js";

const split = (text) => text.split(",");

const libraries = {
  "Zod 3": z3
    .object({
      ids: z3.array(z3.number()).max(9).brand().optional(),
      filter: z3.object({ status: z3.enum(["open"]), on: z3.boolean().optional() }).optional(),
      age: z3.coerce.number().optional(),
      gift: z3.coerce.boolean().optional(),
      size: z3.enum(["s", "m"]).optional(),
      limit: z3.union([z3.literal("all"), z3.number()]).optional(),
      at: z3.date().optional(),
      id: z3.coerce.bigint().optional(),
      name: z3.string().nullish(),
      length: z3
        .string()
        .transform((text) => text.length)
        .optional(),
      tags: z3.preprocess(split, z3.array(z3.string())).optional(),
      "page[size]": z3.number().optional(),
    })
    .refine(() => true),
  "zod/mini": mini.partial(
    mini.object({
      ids: mini.array(mini.number()),
      filter: mini.object({ status: mini.enum(["open"]), on: mini.optional(mini.boolean()) }),
      age: mini.coerce.number(),
      gift: mini.coerce.boolean(),
      size: mini.enum(["s", "m"]),
      limit: mini.union([mini.literal("all"), mini.number()]),
      at: mini.date(),
      id: mini.coerce.bigint(),
      name: mini.nullable(mini.string()),
      length: mini.pipe(
        mini.string(),
        mini.transform((text) => text.length),
      ),
      tags: mini.pipe(mini.transform(split), mini.array(mini.string())),
      "page[size]": mini.number(),
    }),
  ),
  Valibot: v.partial(
    v.object({
      ids: v.pipe(v.array(v.number()), v.maxLength(9)),
      filter: v.object({ status: v.picklist(["open"]), on: v.optional(v.boolean()) }),
      age: v.number(),
      gift: v.boolean(),
      size: v.picklist(["s", "m"]),
      limit: v.union([v.literal("all"), v.number()]),
      at: v.date(),
      id: v.bigint(),
      name: v.nullable(v.string()),
      length: v.pipe(
        v.string(),
        v.transform((text) => text.length),
      ),
      tags: v.pipe(v.unknown(), v.transform(split), v.array(v.string())),
      "page[size]": v.number(),
    }),
  ),
};

const searches = [
  ["ids[]=1&ids[]=2", { ids: [1, 2] }],
  ["ids[0]=1", { ids: [1] }],
  ["ids=1", { ids: [1] }],
  ["filter[status]=open&filter[on]=false", { filter: { status: "open", on: false } }],
  ["age=&size=&at=&name=", { name: "" }],
  ["age=7&gift=false", { age: 7, gift: false }],
  ["gift=on", { gift: true }],
  ["limit=5", { limit: 5 }],
  ["limit=all", { limit: "all" }],
  ["at=2024-02-29&id=1234567890123456789", { at: new Date("2024-02-29"), id: 1234567890123456789n }],
  ["name=7&length=007&tags=1,2", { name: "7", length: 3, tags: ["1", "2"] }],
  ["page[size]=3", { "page[size]": 3 }],
  ["ids[3]=1", invalid("/ids", "no gap")],
  ["age[x]=1", invalid("/age")],
];

describe.each(Object.entries(hosts))("on %s", (_name, host) => {
  describe.each(Object.entries(libraries))("a schema of %s", (_library, schema) => {
    let served;
    beforeAll(async () => void (served = await serveSchemas(host, [schema])));

    it.each(searches)("reads %s in a query and in a form", async (search, expected) => {
      expect(await served.query(0, search)).toEqual(expected);
      expect(await served.post(0, FORM, search)).toEqual(expected);
    });

    it("refuses a JSON id that would round", async () => {
      const answer = await served.post(0, "application/json", '{"id":1234567890123456789}');
      expect(answer).toEqual(invalid("/id", "send it as a string"));
    });
  });
});

const tree = mini.object({
  n: mini.number(),
  get children() {
    return mini.optional(mini.array(tree));
  },
});
const ownSchema = { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };

it.each([
  ["a required null", z3.object({ x: z3.number().nullable() }), "x=", { x: null }],
  ["a default", z3.object({ x: z3.coerce.number().default(1).nullable() }), "x=", { x: 1 }],
  ["a schema that holds itself", tree, "n=1&children[0][n]=2", { n: 1, children: [{ n: 2 }] }],
  [
    "an intersection",
    z3.object({ a: z3.array(z3.string()).optional() }).and(z3.object({ b: z3.number() })),
    "a[]=x&b=1",
    { a: ["x"], b: 1 },
  ],
  [
    "a discriminated union",
    z3.discriminatedUnion("by", [
      z3.object({ by: z3.literal("id"), key: z3.number() }),
      z3.object({ by: z3.literal("name"), key: z3.string() }),
    ]),
    "by=id&key=7",
    { by: "id", key: 7 },
  ],
  [
    "text for a union with a preprocess in it",
    z3.object({
      x: z3.union([z3.array(z3.string()), z3.preprocess(split, z3.array(z3.string())).nullable()]),
    }),
    "x=a,b",
    { x: ["a", "b"] },
  ],
  [
    "its keys as sent for a preprocess of the whole",
    z3.preprocess((sent) => ({ x: sent["x[]"] }), z3.object({ x: z3.string() })),
    "x[]=1",
    { x: "1" },
  ],
  ["text and keys as sent for another library", ownSchema, "x[]=1", { "x[]": "1" }],
])("gives %s", async (_what, schema, search, expected) => {
  expect(await (await serveSchemas(hosts.Hono, [schema])).query(0, search)).toEqual(expected);
});
