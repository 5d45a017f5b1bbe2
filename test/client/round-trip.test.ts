import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import fc from "fast-check";
import { ok } from "upshot";
import { createClient } from "upshot/client";
import { route } from "upshot/http";
import * as v from "valibot";
import { describe, expect, it } from "vitest";
import { z } from "zod";
import { readFiles } from "../routes/request/echo.js";
import { hosts } from "../support/hosts.js";

/** Sends `input` to a route with these schemas, and gives what the handler got, or the error. */
async function roundTrip(schemas, input, host = undefined) {
  let got;
  const key = schemas.params ? "POST /:p" : "POST /";
  function handler(parts) {
    got = Object.fromEntries(Object.keys(input).map((part) => [part, parts[part]]));
    return ok();
  }
  const app = (host ?? hosts.Hono).create();
  (host ?? hosts.Hono).mount(app, [route(key, { ...schemas, handler })]);
  const api = host
    ? createClient(await host.start(app))
    : createClient("http://api.test", { fetch: app.request });
  const answer = await api(key, input);
  return answer.isOk() ? readFiles(got) : answer.error;
}

const file = new File(["bytes"], "é.txt");
const at = new Date(0);
const values = { ids: [], parent: null, filter: { at, tags: ["a"] }, big: 12n, at, note: "a\nb" };
const libraries = {
  Zod: z.object({
    ids: z.array(z.int()),
    parent: z.string().nullable(),
    filter: z.object({ at: z.date(), tags: z.array(z.string()) }),
    big: z.bigint(),
    at: z.date(),
    note: z.string(),
    file: z.file().optional(),
  }),
  Valibot: toStandardJsonSchema(
    v.object({
      ids: v.array(v.number()),
      parent: v.nullable(v.string()),
      filter: v.object({ at: v.date(), tags: v.array(v.string()) }),
      big: v.bigint(),
      at: v.date(),
      note: v.string(),
      file: v.optional(v.file()),
    }),
  ),
  ArkType: type({
    ids: "number[]",
    parent: "string | null",
    filter: { at: "Date", tags: "string[]" },
    big: "bigint",
    at: "Date",
    note: "string",
    "file?": "File",
  }),
};

describe.each(Object.entries(hosts))("on %s", (_name, host) => {
  it.each(Object.entries(libraries))(
    "a query, JSON and a form arrive whole at a %s schema",
    async (_name, schema) => {
      for (const input of [{ query: values, body: values }, { body: { ...values, file } }]) {
        const schemas = { ...(input.query && { query: schema }), body: schema };
        expect(await roundTrip(schemas, input, host)).toEqual(await readFiles(input));
      }
    },
  );
});

it.each([
  ["an empty list where a default waits", "query", z.object({ x: z.array(z.int()).default([1]) }), { x: [] }],
  ["null where absence is allowed too", "query", z.object({ x: z.int().nullish() }), { x: null }],
  [
    "null and an object with no JSON Schema",
    "query",
    v.object({ x: v.null(), y: v.object({ n: v.number() }) }),
    { x: null, y: { n: 1 } },
  ],
  ["an object in a record", "query", z.record(z.string(), z.unknown()), { x: { "a][b": [1, "1"] } }],
  ["an empty list with no schema", "query", undefined, { x: [] }],
  ["a number past the safe integers", "query", z.object({ x: z.number() }), { x: 2 ** 60 }],
  ["a literal bigint", "body", z.object({ x: z.literal(1n) }), { x: 1n }],
  [
    "text that a form would alter",
    "body",
    z.object({ x: z.string(), y: z.string(), file: z.file() }),
    { x: "\ufeffa", y: "\r", file },
  ],
  ["a date alone", "body", z.date(), at],
  ["a list of files alone", "body", z.array(z.file()), [file, file]],
  ["no bytes", "body", z.instanceof(Uint8Array), new Uint8Array()],
  [
    "a file of JSON",
    "body",
    z.object({ x: z.file() }),
    { x: new File(["{}"], "a.json", { type: "application/json" }) },
  ],
  [
    "an empty list, a date and a bigint",
    "headers",
    z.object({ x: z.array(z.string()), y: z.date(), z: z.bigint() }),
    { x: [], y: at, z: 1n },
  ],
])("carries %s in the %s", async (_what, part, schema, value) => {
  expect(await roundTrip(schema ? { [part]: schema } : {}, { [part]: value })).toEqual({
    [part]: await readFiles(value),
  });
});

it("gives a preprocess in a query text, however deep it is", async () => {
  const on = z.preprocess((text) => text === "true", z.boolean());
  const query = { on: true, filter: { on: true } };
  expect(await roundTrip({ query: z.object({ on, filter: z.object({ on }) }) }, { query })).toEqual({
    query,
  });
});

it("does not let a schema coerce null to 0", async () => {
  const query = z.object({ page: z.coerce.number().default(1) });
  expect(await roundTrip({ query }, { query: { page: null } })).toEqual({ query: { page: 1 } });
});

it.each([
  ["NaN", z.number().nullable(), NaN],
  ["an invalid date", z.date().nullable(), new Date(NaN)],
])("has %s refused, which JSON would turn into null", async (_what, x, value) => {
  const schemas = { query: z.object({ x }), body: z.object({ x }) };
  const error = await roundTrip(schemas, { query: { x: value }, body: { x: value } });
  expect(error.errors.map((each) => each.in + each.pointer)).toEqual(["query/x", "body/x"]);
});

// A model is a schema, with a way to make values that it takes.
const model = (schema, values) => ({ schema, values });
const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 6 }),
  fc.constantFrom(
    "",
    " ",
    "null",
    "[]",
    "{}",
    "true",
    "on",
    "7",
    "a\nb",
    "\r",
    "a&b=%41+",
    '"a"',
    "\ufeff",
    "1970-01-01",
  ),
);
const scalars = [
  model(z.string(), text),
  model(z.int(), fc.maxSafeInteger()),
  model(
    z.number(),
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
  ),
  model(z.boolean(), fc.boolean()),
  model(z.bigint(), fc.bigInt()),
  model(z.date(), fc.date({ noInvalidDate: true })),
  model(z.enum(["on", "1", "null"]), fc.constantFrom("on", "1", "null")),
  model(z.union([z.literal("all"), z.int()]), fc.constantFrom("all", 7)),
];
const files = model(
  z.file(),
  fc
    .tuple(fc.uint8Array(), fc.constantFrom("a.txt", 'é "a".png'), fc.constantFrom("", "application/json"))
    .map(([bytes, name, type]) => new File([bytes], name, { type })),
);

function objectOf(members) {
  const each = (make) =>
    Object.fromEntries(members.map(([name, member, isOptional]) => [name, make(member, isOptional)]));
  const requiredKeys = members.filter(([, , isOptional]) => !isOptional).map(([name]) => name);
  return model(
    z.strictObject(each(({ schema }, isOptional) => (isOptional ? schema.optional() : schema))),
    fc.record(
      each(({ values }) => values),
      { requiredKeys, noNullPrototype: true },
    ),
  );
}

function objectsOf(leaves) {
  const names = fc.constantFrom("a", "b", "0", "é &", "p[size]", "ids[]", "x.y");
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...leaves),
      ...["nullable", "array", "tuple", "record", "object"].map(tie),
    ),
    nullable: tie("any").map(({ schema, values }) => model(schema.nullable(), fc.option(values))),
    array: tie("any").map(({ schema, values }) => model(z.array(schema), fc.array(values, { maxLength: 3 }))),
    tuple: fc
      .tuple(tie("any"), tie("any"))
      .map(([a, b]) => model(z.tuple([a.schema, b.schema]), fc.tuple(a.values, b.values))),
    record: tie("any").map(({ schema, values }) =>
      model(
        z.record(z.string(), schema),
        fc.dictionary(names, values, { maxKeys: 2, noNullPrototype: true }),
      ),
    ),
    object: fc
      .uniqueArray(fc.tuple(names, tie("any"), fc.boolean()), { maxLength: 4, selector: ([name]) => name })
      .map(objectOf),
  })).object;
}

const models = {
  params: fc.constantFrom(...scalars).map(({ schema, values }) =>
    objectOf([
      [
        "p",
        model(
          schema,
          values.filter((value) => !/^\.{0,2}$/.test(value)),
        ),
      ],
    ]),
  ),
  query: objectsOf(scalars),
  JSON: objectsOf(scalars),
  multipart: objectsOf([...scalars, files, files]).map(({ schema, values }) =>
    model(
      schema.extend({ file: files.schema }),
      fc.tuple(values, files.values).map(([rest, file]) => ({ ...rest, file })),
    ),
  ),
};

it.each([
  ["params", "params"],
  ["query", "query"],
  ["JSON", "body"],
  ["multipart", "body"],
])("gives the handler any value of any schema, sent as %s", async (way, part) => {
  const samples = models[way].chain(({ schema, values }) => values.map((value) => [schema, value]));
  await fc.assert(
    fc.asyncProperty(samples, async ([schema, value]) => {
      expect(await roundTrip({ [part]: schema }, { [part]: value })).toEqual({
        [part]: await readFiles(value),
      });
    }),
    { numRuns: 150 },
  );
});
