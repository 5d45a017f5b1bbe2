import { once } from "node:events";
import { request } from "node:http";
import { cors } from "hono/cors";
import { err, ok } from "upshot";
import { reply, route } from "upshot/http";
import { beforeAll, describe, expect, it, vi } from "vitest";
import { NotFound } from "../support/errors.js";
import { hosts, send } from "../support/hosts.js";
import { eventually } from "../support/process.js";
import { routes, seen } from "./api.js";

const JSON_TYPE = "application/json";
const FORM = "application/x-www-form-urlencoded";
const OUR_HEADERS = [
  "content-type",
  "content-disposition",
  "location",
  "allow",
  "www-authenticate",
  "set-cookie",
  "vary",
  "x-note",
  "x-host",
];

const json = (body, type = JSON_TYPE) => ({
  type,
  body: typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
});
const auth = (token, rest = {}) => ({ headers: { authorization: `Bearer ${token}` }, ...rest });
const problem = (code, detail = undefined) =>
  expect.objectContaining({ code, ...(detail && { detail: expect.stringContaining(detail) }) });
const invalid = (...fields) =>
  expect.objectContaining({
    code: "ValidationFailed",
    errors: fields.map((field) => ({
      in: field.split(" ")[0],
      pointer: field.split(" ")[1],
      detail: expect.any(String),
    })),
  });
const latin1 = (text) => Buffer.from(text, "latin1");
const multipart = (...parts) => ({
  type: 'multipart/form-data; boundary="a;b"',
  body: latin1(
    `${parts.map(([head, content]) => `--a;b\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`).join("")}--a;b--\r\n`,
  ),
});

const ORDER = { item: "pâté €", quantity: 2 };
const ORDER_TEXT = JSON.stringify(ORDER);
const INTERNAL = { type: "about:blank", title: "Internal Server Error", status: 500, code: "InternalError" };
const FIELDS = [
  ['name="count"', "2"],
  ['name="files"; filename="a%22.png"\r\nContent-Type: image/png', "\xff\r\n"],
];

// prettier-ignore
const cases = [
  // Routing.
  ["the root", "GET /", {}, 200, "root", { "content-type": JSON_TYPE, "x-host": "kept" }],
  ["HEAD of a GET route", "HEAD /", {}, 200, "", { "content-type": JSON_TYPE }],
  ["a plain segment before a param", "GET /things/new", {}, 200, "static"],
  ["a param where the plain path lacks the method", "DELETE /things/new", {}, 200, { params: { id: "new" }, query: {} }],
  ["a wrong method on two matching paths", "PUT /things/new", {}, 405, problem("MethodNotAllowed"), { allow: "GET, HEAD, POST, DELETE", "x-host": "kept" }],
  ["OPTIONS", "OPTIONS /things/1", {}, 405, problem("MethodNotAllowed"), { allow: "GET, HEAD, DELETE" }],
  ["HEAD with no GET route", "HEAD /orders", {}, 405, "", { allow: "POST, PUT, PATCH" }],
  ["the app's own route on a shared path", "POST /shared", json({ a: 1 }), 200, { a: 1 }, "native"],
  ["a wrong method on a shared path", "PUT /shared", {}, 405, problem("MethodNotAllowed"), { allow: "GET, HEAD, POST" }],
  ["an unknown path", "GET /nowhere", {}, 404, problem("RouteNotFound"), { "content-type": "application/problem+json", "x-host": "kept" }],
  ["an empty param", "GET /things/", {}, 404, problem("RouteNotFound")],
  ["an escaped slash in a nested app", "GET /v1/inner/a%2Fb", {}, 200, { id: "a/b" }],
  ["a wrong method in a nested app", "POST /v1/inner/1", {}, 405, problem("MethodNotAllowed"), { allow: "GET, HEAD" }],
  ["a resource's index", "GET /notes", {}, 200, ["index", {}]],
  ["a resource's create", "POST /notes", {}, 200, ["create", {}]],
  ["a resource's update", "PATCH /notes/1", {}, 200, ["update", { id: "1" }]],
  ["a resource's destroy", "DELETE /notes/1", {}, 200, ["destroy", { id: "1" }]],

  // Params, query and headers.
  ["escapes in a param and a query", "GET /things/a%2520%2F%C3%A9+b?x=1&x=%C3%A9+%2B&y&p=100%", {}, 200, { params: { id: "a%20/é+b" }, query: { x: ["1", "é +"], y: "", p: "100%" } }],
  ["slashes in a query", "GET /things/1?to=/a/b", {}, 200, { params: { id: "1" }, query: { to: "/a/b" } }],
  ["typed params and query", "GET /typed/7?on=false&ids=1.5&text=007", {}, 200, { params: { id: 7 }, query: { on: false, ids: [1.5], text: "007", size: 20 } }],
  ["every bad field at once", "GET /typed/0x10?on=1&ids=1&ids=&text=a&text=b", {}, 422, invalid("params /id", "query /on", "query /ids/1", "query /text")],
  ["a param past 2^53", "GET /typed/9007199254740993", {}, 422, invalid("params /id")],
  ["a query that is not UTF-8", "GET /things/1?x=%FF", {}, 400, problem("MalformedRequest", "the query is not valid utf-8")],
  ["__proto__ in a query", "GET /things/1?__proto__=x", {}, 400, problem("MalformedRequest", "__proto__")],
  ["typed headers", "GET /headers", { headers: { "x-count": "3", "X-Tags": "a, b" } }, 200, { "X-Count": 3, "x-tags": ["a", "b"] }],

  // JSON.
  ["JSON", "PUT /orders", json(ORDER), 201, ORDER, { location: "/orders/p%C3%A2t%C3%A9%20%E2%82%AC" }],
  ["a +json type in mixed case", "PATCH /orders", json(ORDER, 'Application/Merge-Patch+JSON ; Charset="UTF-8"'), 201, ORDER],
  ["JSON with a byte-order mark", "POST /orders", json(`\ufeff${ORDER_TEXT}`), 201, ORDER],
  ["JSON in UTF-16BE, by its mark", "POST /orders", json(Buffer.from(`\ufeff${ORDER_TEXT}`, "utf16le").swap16()), 201, ORDER],
  ["JSON in UTF-16LE, by its charset", "POST /orders", json(Buffer.from(ORDER_TEXT, "utf16le"), `${JSON_TYPE}; charset=utf-16le`), 201, ORDER],
  ["JSON in windows-1252", "POST /orders", json(latin1(ORDER_TEXT.replace("€", "\x80")), `${JSON_TYPE}; charset=windows-1252`), 201, ORDER],
  ["JSON sent a byte at a time", "POST /orders", { type: JSON_TYPE, body: [...Buffer.from(ORDER_TEXT)].map((byte) => Buffer.of(byte)) }, 201, ORDER],
  ["JSON in Latin-1 that does not say so", "POST /orders", json(latin1(ORDER_TEXT)), 400, problem("MalformedRequest", "not valid utf-8")],
  ["an unknown charset", "POST /orders", json(ORDER, `${JSON_TYPE}; charset=klingon`), 415, problem("UnsupportedMediaType", "charset")],
  ["a trailing comma", "POST /orders", json('{"item":"secret",}'), 400, problem("MalformedRequest", "not valid JSON at position 17")],
  ["fields of the wrong type", "POST /orders", json({ item: 1, quantity: "2" }), 422, invalid("body /item", "body /quantity")],
  ["an empty body where one is needed", "POST /orders", json(""), 422, invalid("body ")],
  ["no Content-Type", "POST /orders", { body: ORDER_TEXT }, 415, problem("UnsupportedMediaType", "missing")],
  ["XML", "POST /orders", json(ORDER, "application/xml"), 415, problem("UnsupportedMediaType")],
  ["a type that only starts like JSON's", "POST /orders", json(ORDER, "application/jsonp"), 415, problem("UnsupportedMediaType")],
  ["a type that is none", "POST /orders", json(ORDER, "nonsense"), 415, problem("UnsupportedMediaType")],
  ["a compressed body", "POST /orders", { ...json(ORDER), headers: { "content-encoding": "gzip" } }, 415, problem("UnsupportedMediaType", "Content-Encoding")],
  ["an empty body where none is needed", "POST /anything", json(""), 200, { params: {}, query: {} }],
  ["an escaped __proto__", "POST /anything", json('{"a":[{"\\u005f_proto__":1}]}'), 400, problem("MalformedRequest", "__proto__")],
  ["constructor.prototype", "POST /anything", json('{"constructor":{"prototype":{}}}'), 400, problem("MalformedRequest", "constructor.prototype")],
  ["JSON at the depth limit", "POST /anything", json("[".repeat(128) + "]".repeat(128)), 200, expect.anything()],
  ["JSON past the depth limit", "POST /anything", json("[".repeat(129) + "]".repeat(129)), 413, problem("PayloadTooLarge", "nested over 128")],
  ["JSON deep enough to overflow a stack", "POST /anything", json("[".repeat(400_000) + "]".repeat(400_000)), 413, problem("PayloadTooLarge")],

  // Forms, text and bytes.
  ["a form", "POST /orders", { type: FORM, body: "item=p%C3%A2t%C3%A9+%E2%82%AC&quantity=2" }, 201, ORDER],
  ["a form with a byte-order mark and no escapes", "POST /orders", { type: FORM, body: "\ufeffitem=pâté €&quantity=2" }, 201, ORDER],
  ["a form in windows-1252", "POST /orders", { type: `${FORM}; charset=windows-1252`, body: "item=p%E2t%E9+%80&quantity=2" }, 201, ORDER],
  ["a form in Latin-1 that does not say so", "POST /orders", { type: FORM, body: "item=p%E2t%E9&quantity=2" }, 400, problem("MalformedRequest", "not valid utf-8")],
  ["JSON labelled as a form", "POST /orders", json(ORDER, FORM), 400, problem("MalformedRequest", "looks like JSON")],
  ["an upload with an empty file input", "POST /upload", multipart(...FIELDS, ['name="note"', "\xc3\xa9"], ['name="extra"; filename=""', ""]), 200, { count: 2, note: "é", files: [['a".png', "image/png", 255, 13, 10]] }],
  ["a part with its own charset", "POST /upload", multipart(...FIELDS, ['name="note"\r\nContent-Type: text/plain; charset=latin1', "\xe9"]), 200, expect.objectContaining({ note: "é" })],
  ["a part that is not UTF-8", "POST /upload", multipart(...FIELDS, ['name="note"', "\xe9"]), 400, problem("MalformedRequest", "not valid utf-8")],
  ["an upload that is cut short", "POST /upload", { ...multipart(...FIELDS), body: multipart(...FIELDS).body.subarray(0, -12) }, 400, problem("MalformedRequest", "cut short")],
  ["an upload with no boundary", "POST /upload", { type: "multipart/form-data", body: "x" }, 400, problem("MalformedRequest", "no boundary")],
  ["text at the limit", "POST /text", { type: "text/plain", body: "x".repeat(16) }, 200, expect.objectContaining({ body: "x".repeat(16) })],
  ["text over the limit", "POST /text", { type: "text/plain", body: "x".repeat(17) }, 413, problem("PayloadTooLarge", "over 16 bytes")],
  ["chunks of text over the limit", "POST /text", { type: "text/plain", body: Array(9).fill("xx") }, 413, problem("PayloadTooLarge")],
  ["bytes at the default limit", "POST /bytes", { type: "image/png", body: Buffer.alloc(2 ** 20) }, 200, { size: 2 ** 20 }],
  ["bytes over the default limit", "POST /bytes", { type: "image/png", body: [Buffer.alloc(2 ** 20), "x"] }, 413, problem("PayloadTooLarge")],
  ["a handler that reads the Request", "POST /raw?a=1", { type: "a/b", body: "signed" }, 200, ["POST", "?a=1", "signed"]],
  ["a raw body over the limit", "POST /raw", { type: "a/b", body: Array(9).fill("xx") }, 413, problem("PayloadTooLarge")],

  // Successes.
  ["a success cut to its output schema", "GET /output/plain", {}, 200, { id: 1 }],
  ["a reply cut to its output schema", "GET /output/reply", {}, 201, { id: 1 }],
  ["a success that breaks its output schema", "GET /output/bad", {}, 500, INTERNAL],
  ["no content", "GET /replies/nothing", {}, 204, "", { "content-type": undefined }],
  ["a 304", "GET /replies/cached", {}, 304, ""],
  ["escaped HTML", "GET /replies/html?text=%3Cb%3E", {}, 200, "<p>&lt;b&gt;</p>", { "content-type": "text/html; charset=utf-8" }],
  ["a redirect with a line break", "GET /replies/redirect?text=%0D%0Aa:b", {}, 302, "", { location: "/to/%0D%0Aa:b" }],
  ["a header with a line break", "GET /replies/header?text=%0D%0Aa:%E2%82%AC", {}, 204, "", { "x-note": "%0D%0Aa:%E2%82%AC" }],
  ["bytes", "GET /replies/bytes", {}, 200, "hi", { "content-type": "application/octet-stream" }],
  ["a stream", "GET /replies/stream", {}, 200, "streamed"],
  ["HEAD of a stream", "HEAD /replies/stream", {}, 200, ""],
  ["cookies and Vary beside the host's", "GET /replies/cookies", {}, 200, "hi", { "set-cookie": ["host=1", "a=1", "b=2"], vary: "origin, accept" }],
  ["a Response", "GET /replies/response", {}, 202, "raw", { "content-type": "a/b", "x-host": "kept" }],

  // Failures.
  ["a mapped tag", "GET /fails/missing", {}, 404, { type: "about:blank", title: "Not Found", status: 404, detail: "there is no order 7", code: "NotFound", data: { id: 7 } }],
  ["a mapped family", "GET /fails/down", {}, 503, { type: "about:blank", title: "Service Unavailable", status: 503, code: "StoreError" }],
  ["an unmapped error", "GET /fails/unmapped", {}, 500, INTERNAL],
  ["a Panic", "GET /fails/panic", {}, 500, INTERNAL],
  ["a thrown null", "GET /fails/null", {}, 500, INTERNAL],
  ["a handler past its timeout", "GET /slow", {}, 504, { type: "about:blank", title: "Gateway Timeout", status: 504, code: "TimedOut" }],
  ["a throw in the app's own route", "GET /native/throws", {}, 500, INTERNAL, { "x-host": "kept" }],
  ["an Err through handle", "GET /native/handled", {}, 404, problem("NotFound"), { "x-host": "kept" }],

  // Guards.
  ["no token, before a broken body", "POST /admin/s", json("{"), 401, problem("Unauthorized"), { "www-authenticate": "Bearer" }],
  ["a refused token", "POST /admin/s", auth("bad"), 401, problem("Unauthorized"), { "www-authenticate": 'Bearer error="invalid_token"' }],
  ["a guard whose store is down", "POST /admin/s", auth("down"), 503, problem("StoreError")],
  ["a second guard's refusal, before a broken body", "POST /admin/s", auth("clerk", json("{")), 403, problem("Forbidden")],
  ["a token with a lower-case scheme", "POST /admin/s", { headers: { authorization: "bearer admin" } }, 200, { context: { role: "admin" }, params: { shop: "s" } }],
  ["no API key", "GET /keyed", {}, 401, problem("Unauthorized"), { "www-authenticate": 'ApiKey header="x-key"' }],
  ["an API key", "GET /keyed", { headers: { "x-key": "k" } }, 200, { key: "k" }],
];

const running = {};

beforeAll(async () => {
  for (const [name, host] of Object.entries(hosts)) {
    const events = [];
    const options = { observe: (event) => events.push(event) };
    const app = host.create();
    for (const header of Object.entries({ "x-host": "kept", "set-cookie": "host=1", vary: "origin" })) {
      host.setHeader(app, ...header);
    }
    host.mount(app, routes, options);
    host.nest(app, "/v1", (inner) =>
      host.mount(inner, [route("GET /inner/:id", { handler: ({ params }) => ok(params) })], options),
    );
    host.echo(app, "/shared");
    app.get("/native/throws", () => Promise.reject(new Error("secret")));
    app.get(
      "/native/handled",
      host.handle(
        { NotFound: 404 },
        async function* () {
          yield* err(new NotFound({ id: 1 }));
        },
        options,
      ),
    );
    host.fallback(app, options);
    running[name] = { events, url: await host.start(app) };
  }
});

it.each(cases)(
  "every host has the same answer for %s",
  async (_what, line, sent, status, body, headers = {}) => {
    const answers = [];
    for (const [name, { url, events }] of Object.entries(running)) {
      events.length = 0;
      const answer = await send(url, line, sent);
      expect([name, answer.status, answer.body]).toEqual([name, status, body]);
      if (headers === "native") continue;
      const ours = Object.fromEntries(OUR_HEADERS.map((header) => [header, answer.headers[header]]));
      expect({ name, ...ours }).toMatchObject({ name, ...headers });
      expect(JSON.stringify(answer)).not.toContain("secret");
      expect([name, ...events.map((event) => [event.method, event.status])]).toEqual([
        name,
        [line.split(" ")[0], status],
      ]);
      answers.push({ body: answer.body, ours });
    }
    for (const answer of answers) expect(answer).toEqual(answers[0]);
  },
);

describe.each(Object.keys(hosts))("%s", (name) => {
  const host = hosts[name];

  async function open(line, headers = {}) {
    const [method, path] = line.split(" ");
    running[name].events.length = seen.length = 0;
    return request(running[name].url, { method, path, headers }).on("error", () => {});
  }

  it("observes the route's pattern, and the error with its context", async () => {
    const { url, events } = running[name];
    await send(url, "GET /fails/missing");
    expect(events.at(-1)).toMatchObject({
      route: "/fails/:kind",
      code: "NotFound",
      error: { message: "secret", cause: { id: 7 } },
    });
    await send(url, "GET /nowhere");
    expect(events.at(-1).route).toBe("*");
  });

  it("aborts the signal when the time is up", async () => {
    (await open("GET /slow")).end();
    await eventually(() => expect(seen).toEqual(["timed out"]));
  });

  it("aborts the signal when the client leaves, and observes 499", async () => {
    const outgoing = (await open("GET /wait")).end();
    await eventually(() => expect(seen).toEqual(["waiting"]));
    outgoing.destroy();
    await eventually(() => expect(running[name].events).toMatchObject([{ status: 499, code: "Aborted" }]));
  });

  it("observes 499 when the client leaves during its upload", async () => {
    const outgoing = await open("POST /orders", {
      "content-type": JSON_TYPE,
      "content-length": 100,
      expect: "100-continue",
    });
    outgoing.on("continue", () => outgoing.write("{", () => outgoing.destroy()));
    await eventually(() => expect(running[name].events).toMatchObject([{ status: 499 }]));
  });

  it.each([{ "content-length": 2 ** 30 }, {}])(
    "answers 413 without waiting for the rest of the body (%j)",
    async (headers) => {
      const outgoing = await open("POST /text", { "content-type": "text/plain", ...headers });
      outgoing.write("x".repeat(17));
      expect(await new Promise((resolve) => outgoing.on("response", resolve))).toMatchObject({
        statusCode: 413,
      });
      outgoing.destroy();
    },
  );

  it("answers although observe and render throw", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    const app = host.create();
    const broken = () => JSON.parse("{");
    host.mount(app, routes, { observe: broken, render: broken });
    expect(await send(await host.start(app), "GET /fails/missing")).toMatchObject({
      status: 404,
      body: { code: "NotFound" },
    });
    expect(stderr).toHaveBeenCalledTimes(2);
    stderr.mockRestore();
  });

  it("leaves a method to the app's own later routes, and answers 405 with no fallback", async () => {
    const app = host.create();
    host.mount(
      app,
      ["/a/b", "/any"].map((path) => route(`GET ${path}`, { handler: () => ok() })),
    );
    host.nest(app, "/a", (inner) => host.echo(inner, "/b"));
    if (name !== "Fastify") app.all("/any", (c) => (name === "Hono" ? c.text("") : c.res.end()));
    const url = await host.start(app);
    const statuses = [];
    for (const line of ["POST /a/b", "PUT /a/b", "POST /any", "POST /nowhere"]) {
      statuses.push((await send(url, line, json({}))).status);
    }
    expect(statuses).toEqual([200, 405, name === "Fastify" ? 405 : 200, 404]);
  });

  it("lets a route's header win over a middleware's", async () => {
    const app = host.create();
    if (name === "Hono") app.use(cors());
    host.setHeader(app, "x-note", "middleware");
    host.mount(app, routes);
    expect((await send(await host.start(app), "GET /replies/header?text=route")).headers["x-note"]).toBe(
      "route",
    );
  });

  it("shows nothing of a stream that fails, and reports it", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    const app = host.create();
    function handler({ params }) {
      const stream = new ReadableStream({ pull: (controller) => controller.error(new Error("secret")) });
      if (params.kind === "locked") stream.getReader();
      return ok(reply.binary(stream));
    }
    host.mount(app, [route("GET /:kind", { handler })]);
    const url = await host.start(app);
    await expect(send(url, "GET /failing")).rejects.toMatchObject({ code: "ECONNRESET" });
    expect(String(stderr.mock.calls)).toContain("secret");
    expect((await send(url, "GET /locked")).body).toEqual(INTERNAL);
    stderr.mockRestore();
  });

  it("reports a bug that comes after the client has left, but not the abort", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    const app = host.create();
    let outgoing;
    async function handler({ signal, params }) {
      outgoing.destroy();
      await once(signal, "abort");
      seen.push(params.kind);
      throw params.kind === "bug" ? new TypeError("late") : signal.reason;
    }
    host.mount(app, [route("GET /:kind", { handler })]);
    const url = await host.start(app);
    for (const kind of ["abort", "bug"]) {
      seen.length = 0;
      outgoing = request(`${url}/${kind}`)
        .on("error", () => {})
        .end();
      await eventually(() => expect(seen).toEqual([kind]));
    }
    expect(stderr.mock.calls).toEqual([["%s", expect.stringContaining("500 late")]]);
    stderr.mockRestore();
  });

  it("refuses two routes for the same requests, and names them", () => {
    const app = host.create();
    const make = (spec) => route(spec, { handler: () => ok() });
    expect(() => host.mount(app, [make("GET /a"), make("PUT|GET /a/")])).toThrow(
      "two routes take the same requests: GET /a and GET /a",
    );
    host.mount(app, [make("GET /b/:id")]);
    expect(() => host.mount(app, [make("GET /b/:name")])).toThrow("GET /b/:id and GET /b/:name");
    expect(() => host.mount(app, [make("GET /b/me")])).toThrow("GET /b/me is hidden by GET /b/:id");
  });
});
