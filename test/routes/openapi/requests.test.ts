// What the document says of a request is what its route takes.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { Hono } from "hono";
import createFetchClient from "openapi-fetch";
import openapiTS, { astToString } from "openapi-typescript";
import qs from "qs";
import { ok } from "upshot";
import { mount } from "upshot/hono";
import { route } from "upshot/http";
import * as v from "valibot";
import { afterEach, expect, it, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { compile } from "../../support/compile.js";
import { validDocument } from "../../support/openapi.js";

const handler = () => ok();
const operationOf = async (definition) =>
  (await validDocument([route("POST /", { handler, ...definition })])).paths["/"].post;
const binary = { type: "string", format: "binary" };
const images = ["image/png", "image/jpeg"];

function serving(...routes) {
  const app = new Hono();
  mount(app, routes);
  return app;
}

afterEach(() => vi.restoreAllMocks());

it("carries descriptions to parameters and bodies", async () => {
  const { paths } = await validDocument([
    route("POST /:id", {
      params: z.object({ id: z.int().describe("The order") }),
      query: z.object({
        after: z.string().describe("A cursor").nullable().optional(),
        sort: z.enum(["new", "old"]).meta({ id: "Sort", description: "The order of rows" }),
        page: z.int().meta({ deprecated: true }),
      }),
      headers: type({ "x-shop": type("string").describe("The shop") }),
      body: z.object({}).describe("The changes"),
      handler,
    }),
  ]);
  const { parameters, requestBody } = paths["/{id}"].post;
  expect(parameters.map((each) => each.description ?? each.deprecated)).toEqual([
    "The order",
    "A cursor",
    "The order of rows",
    true,
    "The shop",
  ]);
  expect(requestBody.description).toBe("The changes");
});

it("requires a field only if every alternative of the query does", async () => {
  const query = z
    .union([z.object({ a: z.string(), b: z.string() }), z.object({ a: z.int() })])
    .meta({ id: "Query" });
  const { parameters } = await operationOf({ query });
  expect(parameters.map(({ name, required }) => [name, required])).toEqual([
    ["a", true],
    ["b", false],
  ]);
});

const search = route("GET /search", {
  query: z.object({
    filter: z
      .object({ status: z.enum(["open", "done"]), min: z.int().optional() })
      .meta({ id: "Filter" })
      .optional(),
    ids: z.array(z.int()).optional(),
    sort: z.array(z.object({ by: z.string() })).optional(),
  }),
  handler: ({ query }) => ok(query),
});

it("describes an object in a query so that a generated client's calls compile and arrive", async () => {
  const document = await validDocument([search]);
  expect(document.paths["/search"].get.parameters.map(({ style }) => style)).toEqual([
    "deepObject",
    undefined,
    "deepObject",
  ]);

  const query = { filter: { status: "open", min: 2 }, ids: [1] };
  const messages = compile(`${astToString(await openapiTS(document))}
    import createClient from "openapi-fetch";
    createClient<paths>().GET("/search", { params: { query: ${JSON.stringify(query)} } });
    // @ts-expect-error no such status
    createClient<paths>().GET("/search", { params: { query: { filter: { status: "lost" } } } });`);
  expect(messages).toBe("");

  const options = { baseUrl: "http://shop.test", fetch: serving(search).request };
  expect((await createFetchClient(options).GET("/search", { params: { query } })).data).toEqual(query);
  const deep = { ...query, sort: [{ by: "age" }] };
  const withQs = createFetchClient({ ...options, querySerializer: (fields) => qs.stringify(fields) });
  expect((await withQs.GET("/search", { params: { query: deep } })).data).toEqual(deep);
});

it("describes a query whose keys are free as one exploded object", async () => {
  const query = z.record(z.string(), z.int());
  expect((await operationOf({ query })).parameters).toMatchObject([
    { name: "query", style: "form", explode: true, schema: { additionalProperties: { type: "integer" } } },
  ]);
  const client = createFetchClient({
    baseUrl: "http://shop.test",
    fetch: serving(route("GET /", { query, handler: (input) => ok(input.query) })).request,
    querySerializer: { object: { style: "form", explode: true } },
  });
  expect((await client.GET("/", { params: { query: { query: { a: 1 } } } })).data).toEqual({ a: 1 });
});

const valibotImage = v.pipe(v.file(), v.mimeType(images));

it.each([
  ["z.instanceof(File)", z.object({ photo: z.instanceof(File) }), undefined],
  ["z.instanceof(Blob)", z.object({ photo: z.instanceof(Blob).optional() }), undefined],
  ["z.file().mime()", z.object({ photo: z.file().mime(images) }), "image/png, image/jpeg"],
  ["v.file()", toStandardJsonSchema(v.object({ photo: valibotImage })), "image/png, image/jpeg"],
  ["v.instance(File)", toStandardJsonSchema(v.object({ photo: v.instance(File) })), undefined],
  ["ArkType's File", type({ photo: "File" }), undefined],
])("describes a field of %s as an upload", async (_name, body, contentType) => {
  const { content } = (await operationOf({ body })).requestBody;
  expect(Object.keys(content)).toEqual(["multipart/form-data"]);
  const { schema, encoding } = content["multipart/form-data"];
  expect(schema.properties.photo).toMatchObject(binary);
  expect([schema.properties.photo.anyOf, encoding?.photo.contentType]).toEqual([undefined, contentType]);

  const form = new FormData();
  form.set("photo", new File(["x"], "a.png", { type: "image/png" }));
  const response = await serving(route("POST /", { body, handler })).request("/", {
    method: "POST",
    body: form,
  });
  expect(response.status).toBe(204);
});

it("says how lists of files, objects and files inside objects go into a form", async () => {
  const body = z.object({
    photos: z.array(z.file().mime("image/png")),
    place: z.object({ x: z.int() }),
    cover: z.object({ file: z.instanceof(File) }),
    title: z.string(),
  });
  expect((await operationOf({ body })).requestBody.content["multipart/form-data"].encoding).toEqual({
    photos: { contentType: "image/png" },
    place: { contentType: "application/json" },
    cover: { style: "deepObject", explode: true },
  });
});

it.each([
  ["z.file().mime()", z.file().mime(images), images],
  ["z.instanceof(File)", z.instanceof(File), ["application/octet-stream"]],
  ["z.instanceof(Uint8Array)", z.instanceof(Uint8Array), ["application/octet-stream"]],
  ["v.file()", toStandardJsonSchema(valibotImage), images],
  ["ArkType's File", type("File"), ["application/octet-stream"]],
  [
    "a file or an object",
    z.union([z.file().mime("image/png"), z.object({})]),
    ["application/json", "image/png"],
  ],
])("lists only media types that a body of %s takes", async (_name, body, types) => {
  expect(Object.keys((await operationOf({ body })).requestBody.content)).toEqual(types);
  const app = serving(route("POST /", { body, handler }));
  for (const each of types) {
    const response = await app.request("/", {
      method: "POST",
      body: "{}",
      headers: { "content-type": each },
    });
    expect(response.status).toBe(204);
  }
});

const miniQuery = mini.object({ q: mini.string(), page: mini.optional(mini.string()) });

it.each([
  ["zod/mini", miniQuery],
  [
    "a pipe of zod/mini",
    mini.pipe(
      miniQuery,
      mini.transform((query) => query),
    ),
  ],
  ["plain Valibot", v.object({ q: v.string(), page: v.optional(v.string()) })],
])("lists the query fields of %s, and warns that it lacks their types", async (_name, query) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect((await operationOf({ query })).parameters).toEqual([
    { name: "q", in: "query", required: true, schema: {} },
    { name: "page", in: "query", required: false, schema: {} },
  ]);
  expect(warn.mock.calls).toEqual([
    ["%s", expect.stringContaining("lacks the types of the query of POST /")],
  ]);
});

it("keeps a query whose fields it cannot list, and warns", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const query = { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };
  expect((await operationOf({ query })).parameters).toMatchObject([{ name: "query", style: "form" }]);
  expect(warn).toHaveBeenCalledOnce();
});

it("is quiet once the warning's advice is taken", async () => {
  const warn = vi.spyOn(console, "warn");
  const typed = { name: "q", in: "query", required: true, schema: { type: "string" } };
  expect((await operationOf({ query: mini.toJSONSchema(miniQuery) })).parameters[0]).toEqual(typed);
  expect((await operationOf({ query: miniQuery, openapi: { parameters: [typed] } })).parameters[0]).toEqual(
    typed,
  );
  expect(warn).not.toHaveBeenCalled();
});

it("takes a string with two patterns for a string, and not for bytes", async () => {
  const body = z.string().regex(/a/).regex(/b/);
  const { requestBody } = await operationOf({ body });
  expect(Object.keys(requestBody.content)).toEqual(["application/json", "text/plain"]);
  const image = { method: "POST", body: "ab", headers: { "content-type": "image/png" } };
  expect((await serving(route("POST /", { body, handler })).request("/", image)).status).toBe(415);
});
