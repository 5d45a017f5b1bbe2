import { createServer } from "node:http";
import { once } from "node:events";
import { build } from "esbuild";
import { Aborted, matchError, ok } from "upshot";
import { NetworkError, UnexpectedResponse, createClient } from "upshot/client";
import { reply, route } from "upshot/http";
import { assertErr } from "upshot/testing";
import { beforeAll, expect, it } from "vitest";
import { routes } from "../hosts/api.js";
import { hosts, listen } from "../support/hosts.js";

let url, api;

beforeAll(async () => {
  const app = hosts.Hono.create();
  const extra = [
    route("GET /date", { handler: () => ok({ at: new Date(0) }) }),
    route("GET /text", { handler: () => ok(reply.text("a,b", { headers: { "content-type": "text/csv" } })) }),
    route("GET /csv", { handler: () => ok(reply.binary(Uint8Array.of(97), { type: "text/csv" })) }),
  ];
  hosts.Hono.mount(app, [...routes, ...extra], { observe() {} });
  hosts.Hono.fallback(app);
  url = await hosts.Hono.start(app);
  api = createClient(`${url}/`, { headers: { "Content-Type": "application/json" } });
});

it.each([
  ["a Date, as a string", "GET /date", undefined, { at: "1970-01-01T00:00:00.000Z" }],
  ["no content", "GET /replies/:kind", { params: { kind: "nothing" } }, undefined],
  ["a text with cookies", "GET /replies/:kind", { params: { kind: "cookies" } }, "hi"],
  ["text", "GET /text", {}, "a,b"],
  ["bytes", "GET /csv", {}, Uint8Array.of(97)],
  [
    "a route with params and a query",
    "GET /things/:id",
    { params: { id: "a/b?%é" }, query: { x: [1, "&"], no: undefined, at: new Date(0) } },
    { params: { id: "a/b?%é" }, query: { x: ["1", "&"], at: "1970-01-01T00:00:00.000Z" } },
  ],
  [
    "a route with headers",
    "GET /headers",
    { headers: { "X-Count": 3, "x-tags": ["a", "b"] } },
    { "X-Count": 3, "x-tags": ["a", "b"] },
  ],
  ["a JSON body", "PUT /orders", { body: { item: "figs", quantity: 1 } }, { item: "figs", quantity: 1 }],
  ["a text body", "POST /text", { body: "hi" }, { params: {}, query: {}, body: "hi" }],
  ["a body of bytes", "POST /bytes", { body: new Uint8Array(3) }, { size: 3 }],
  [
    "an upload",
    "POST /upload",
    { body: { files: [new File(["a"], "é.txt", { type: "a/b" })], count: 1, note: "é" } },
    { files: [["é.txt", "a/b", 97]], count: 1, note: "é" },
  ],
])("gives the success of %s", async (_what, key, input, value) => {
  expect(await api(key, input)).toEqual(ok(value));
});

it.each([
  [
    "a mapped tag",
    "GET /fails/:kind",
    { params: { kind: "missing" } },
    { _tag: "NotFound", status: 404, data: { id: 7 }, message: "there is no order 7" },
  ],
  [
    "a mapped family",
    "GET /fails/:kind",
    { params: { kind: "down" } },
    { _tag: "StoreError", status: 503, data: undefined, message: "Service Unavailable" },
  ],
  ["a throw", "GET /fails/:kind", { params: { kind: "panic" } }, { _tag: "InternalError", status: 500 }],
  [
    "a body that is not valid",
    "PUT /orders",
    { body: { item: "figs" } },
    { _tag: "ValidationFailed", errors: [{ pointer: "/quantity" }] },
  ],
  ["a guard", "GET /keyed", {}, { _tag: "Unauthorized", status: 401 }],
])("gives the error of %s", async (_what, key, input, expected) => {
  const error = await assertErr(api(key, input), Error);
  expect(matchError(error, { ApiError: (same) => same })).toMatchObject(expected);
});

it("sends shared headers, asked for at each call, under the call's own", async () => {
  let count = 0;
  const keyed = createClient(url, { headers: async () => ({ "x-key": `key ${++count}` }) });
  const answers = [
    await keyed("GET /keyed"),
    await keyed("GET /keyed"),
    await keyed("GET /keyed", { headers: { "X-Key": "own" } }),
  ];
  expect(answers.map(({ value }) => value.key)).toEqual(["key 1", "key 2", "own"]);
});

it("gives NetworkError for a refused connection, a body that is cut off, and an abort", async () => {
  const closed = createServer().listen(0, "127.0.0.1");
  await once(closed, "listening");
  const { port } = closed.address();
  await once(closed.close(), "close");
  expect(
    (await assertErr(createClient(`http://127.0.0.1:${port}`)("GET /"), NetworkError)).cause.cause.code,
  ).toBe("ECONNREFUSED");

  const cut = await listen((_, response) =>
    response.writeHead(200, { "content-length": 9 }).write("{", () => response.destroy()),
  );
  await assertErr(createClient(cut)("GET /"), NetworkError);

  expect(
    (await assertErr(api("GET /wait", { signal: AbortSignal.timeout(20) }), NetworkError)).cause,
  ).toBeInstanceOf(Aborted);
});

it.each([
  [502, "text/html", "<h1>Bad Gateway</h1>"],
  [200, "text/html", "<h1>Sign in</h1>"],
  [200, "application/json", "{"],
  [403, "application/problem+json", '{"title":"from a gateway"}'],
])("gives UnexpectedResponse for a proxy's %d %s", async (status, type, body) => {
  const proxy = await listen((_, response) => response.writeHead(status, { "content-type": type }).end(body));
  expect(await assertErr(createClient(proxy)("GET /"), UnexpectedResponse)).toMatchObject({ status, body });
});

it("gives UnexpectedResponse for a route that the server lacks", async () => {
  expect((await assertErr(api("GET /gone"), UnexpectedResponse)).status).toBe(404);
});

it("sends nothing for a param that would lead to another route", async () => {
  expect((await assertErr(api("DELETE /things/:id", { params: { id: ".." } }))).cause.message).toBe(
    'the param id cannot be ".."',
  );
  await expect(api("DELETE /things/:id")).rejects.toThrow("/things/:id needs the param id");
});

it("bundles for a browser with no server code", async () => {
  const stdin = { contents: 'export * from "upshot/client"', resolveDir: "." };
  const { metafile } = await build({
    stdin,
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
    metafile: true,
  });
  const folders = Object.keys(metafile.inputs).map((path) => path.split("/").at(-2));
  expect(new Set(folders)).toEqual(new Set(["client", "core", "errors", undefined]));
});
