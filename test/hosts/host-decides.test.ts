// Where the host has worked something out, its answer holds.
import { createHmac } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import compress from "@fastify/compress";
import { serveStatic } from "@hono/node-server/serve-static";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { timeout } from "hono/timeout";
import { ok } from "upshot";
import { route } from "upshot/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { hosts, send } from "../support/hosts.js";
import { write } from "../support/packed.js";
import { eventually, scratch } from "../support/process.js";

const type = "application/json";
const login = route("POST /login", { handler: () => ok() });
const length = (spec, limits = {}) =>
  route(spec, { body: z.string(), ...limits, handler: ({ body }) => ok(body.length) });
const text = (size) => ({ type, body: JSON.stringify("x".repeat(size)) });
const gzipped = (body, contentType = type) => ({
  type: contentType,
  headers: { "content-encoding": "gzip" },
  body,
});

function watched() {
  const events = [];
  return { events, observe: ({ route, status }) => events.push(`${route} ${status}`) };
}

describe.each(Object.keys(hosts))("a 405 on %s", (name) => {
  const host = hosts[name];
  const root = scratch();
  write(root, { "login/index.html": "the page" });

  const lastResort = {
    Hono: (app, status) =>
      app.notFound((c) => c.html("the page", status, { etag: '"1"', "content-length": "8" })),
    Express: (app, status) => app.use((_, res) => res.status(status).send("the page")),
    Fastify: (app, status) =>
      app.setNotFoundHandler((_, reply) =>
        reply.code(status).type("text/html").header("etag", '"1"').send("the page"),
      ),
  };
  const files = {
    Hono: (app) => app.use("*", serveStatic({ root })),
    Express: (app) =>
      app
        .use(express.static(root, { redirect: false }))
        .get("/login", (_, res) => res.sendFile(`${root}/login/index.html`)),
    Fastify: (app) => app.get("/*", () => "the page"),
  };

  async function serve(addRest) {
    const { events, observe } = watched();
    const app = host.create();
    host.mount(app, [login, route("POST /other", { handler: () => ok() })], { observe });
    addRest(app, { observe });
    return { events, url: await host.start(app) };
  }

  it("gives way to a page that is served later", async () => {
    const { url, events } = await serve((app, options) => {
      files[name](app);
      host.fallback(app, options);
    });
    expect(await send(url, "GET /login")).toMatchObject({ status: 200, body: "the page" });
    expect((await send(url, "PUT /other")).status).toBe(405);
    expect(events).toEqual(["/other 405"]);
  });

  it("gives way to a single-page app", async () => {
    const { url, events } = await serve((app) => lastResort[name](app, 200));
    expect(await send(url, "GET /login")).toMatchObject({ status: 200, body: "the page" });
    expect(events).toEqual([]);
  });

  it("leaves a later route its own 404", async () => {
    const missing = {
      Hono: (c, _next) => c.text("no such login", 404),
      Express: (_, res) => res.status(404).send("no such login"),
      Fastify: (_, reply) => reply.code(404).send("no such login"),
    };
    const { url } = await serve((app) => app.get("/login", missing[name]));
    expect(await send(url, "GET /login")).toMatchObject({ status: 404, body: "no such login" });
  });

  // Express sends a response as it is written, so there is nothing to replace.
  if (name === "Express") return;
  it("replaces the app's own 404, and the headers of that body", async () => {
    const { url, events } = await serve((app) => lastResort[name](app, 404));
    const { headers, body } = await send(url, "GET /login");
    expect([headers.allow, headers.etag, body.code]).toEqual(["POST", undefined, "MethodNotAllowed"]);
    expect(events).toEqual(["/login 405"]);
  });
});

describe("a 405", () => {
  it.each([
    ["Express ignores case and a last slash", "Express", () => express(), "GET /LOGIN/", 405],
    ["Express with strict routing", "Express", () => express().enable("strict routing"), "GET /login/", 404],
    ["Express answers OPTIONS itself", "Express", () => express(), "OPTIONS /login", 200],
    ["Hono that is not strict", "Hono", () => new Hono({ strict: false }), "GET /login/", 405],
    ["Hono with a base path", "Hono", () => new Hono().basePath("/api"), "GET /api/login", 405],
    [
      "Fastify with a loose router",
      "Fastify",
      () => Fastify({ routerOptions: { caseSensitive: false, ignoreDuplicateSlashes: true } }),
      "GET //LOGIN",
      405,
    ],
    ["Fastify minds case", "Fastify", () => Fastify(), "GET /LOGIN", 404],
  ])("goes by the host's own router: %s", async (_what, name, create, line, status) => {
    const app = create();
    hosts[name].mount(app, [login]);
    const answer = await send(await hosts[name].start(app), line);
    expect([answer.status, answer.headers.allow]).toEqual([status, status === 404 ? undefined : "POST"]);
  });

  it("from an Express app inside another waits for the outer app's routes", async () => {
    const [outer, inner] = [express(), express()];
    hosts.Express.mount(inner, [login]);
    outer.use("/v1", inner).get("/v1/login", (_, res) => res.send("the page"));
    const url = await hosts.Express.start(outer);
    expect([(await send(url, "GET /v1/login")).status, (await send(url, "PUT /v1/login")).status]).toEqual([
      200, 405,
    ]);
  });

  it("from a Hono app with a fallback, inside another, names only real methods", async () => {
    const inner = new Hono();
    hosts.Hono.mount(inner, [login]);
    hosts.Hono.fallback(inner);
    const response = await new Hono().route("/v1", inner).request("/v1/login");
    expect([response.status, response.headers.get("allow")]).toEqual([405, "POST"]);
  });
});

describe("the limit on a body", () => {
  it.each([
    [100, {}, {}, 5000, 413],
    [100, { bodyLimit: 9000 }, {}, 5000, 200],
    [100, {}, { bodyLimit: 9000 }, 5000, 200],
    [3e6, {}, {}, 2e6, 200],
  ])(
    "is Fastify's %d unless mount's %j or the route's %j says otherwise",
    async (bodyLimit, ofMount, ofRoute, size, status) => {
      const app = Fastify({ bodyLimit });
      hosts.Fastify.mount(app, [length("POST /", ofRoute)], ofMount);
      expect((await send(await hosts.Fastify.start(app), "POST /", text(size))).status).toBe(status);
    },
  );

  it("is that of express.json() where it has read the body, unless the route has its own", async () => {
    const app = express().use(express.json({ limit: "3mb", strict: false }));
    hosts.Express.mount(app, [length("POST /"), length("POST /small", { bodyLimit: 100 })]);
    const url = await hosts.Express.start(app);
    expect((await send(url, "POST /", text(2e6))).body).toBe(2e6);
    expect((await send(url, "POST /", { ...text(2e6), type: "text/plain" })).status).toBe(413);
    expect((await send(url, "POST /small", text(200))).status).toBe(413);
  });
});

describe("a compressed body", () => {
  it("is taken once @fastify/compress has inflated it, up to the limit", async () => {
    const app = Fastify();
    await app.register(compress);
    hosts.Fastify.mount(app, [length("POST /")]);
    const url = await hosts.Fastify.start(app);
    expect(await send(url, "POST /", gzipped(gzipSync('"abc"')))).toMatchObject({ status: 200, body: 3 });
    expect((await send(url, "POST /", gzipped(gzipSync(text(2e7).body)))).status).toBe(413);
    for (const broken of [Buffer.from("not gzip"), gzipSync('"abc"').subarray(0, 15)]) {
      expect((await send(url, "POST /", gzipped(broken))).body).toMatchObject({
        status: 400,
        detail: "the body is not valid in its Content-Encoding",
      });
    }
  });

  it("is taken once express.raw() has inflated it", async () => {
    const app = express().use(express.raw({ type }));
    hosts.Express.mount(app, [length("POST /")]);
    expect((await send(await hosts.Express.start(app), "POST /", gzipped(gzipSync('"abc"')))).body).toBe(3);
  });
});

it("reads a query from where Fastify says that it starts", async () => {
  const app = Fastify({ routerOptions: { useSemicolonDelimiter: true } });
  hosts.Fastify.mount(app, [route("GET /find", { handler: ({ query }) => ok(query) })]);
  expect((await send(await hosts.Fastify.start(app), "GET /find;a=1&b=2")).body).toEqual({ a: "1", b: "2" });
});

describe("the route that is observed", () => {
  const users = route("GET /users", { handler: () => ok() });

  it.each(Object.keys(hosts))("on %s has the patterns of all its prefixes", async (name) => {
    const host = hosts[name];
    const { events, observe } = watched();
    const app = host.create();
    function fill(inner) {
      host.mount(inner, [users], { observe });
      inner.get(
        "/native",
        host.handle({}, () => ok(), { observe }),
      );
    }
    host.nest(app, "/v1", fill);
    host.nest(app, "/t/:tenant", (inner) => host.nest(inner, "/o/:org", fill));
    const url = await host.start(app);
    for (const line of [
      "GET /v1/users?a=/b",
      "PUT /v1/users",
      "GET /t/a%20b/o/7/users",
      "GET /t/x/o/8/native",
    ]) {
      await send(url, line);
    }
    expect(events).toEqual([
      "/v1/users 204",
      "/v1/users 405",
      "/t/:tenant/o/:org/users 204",
      "/t/:tenant/o/:org/native 204",
    ]);
  });

  it("on Express goes through inner apps, and never holds a param's value", async () => {
    const { events, observe } = watched();
    const [app, inner, router, hidden] = [express(), express(), express.Router(), express.Router()];
    for (const each of [router, hidden]) hosts.Express.mount(each, [users], { observe });
    app.use("/a/:shop", inner.use("/b", router)).use("/c/:shop", (...args) => hidden(...args));
    app.use(/^\/d\/x(\d+)/, router);
    const url = await hosts.Express.start(app);
    for (const path of ["/a/7/b", "/c/7", "/d/x7"]) await send(url, `GET ${path}/users`);
    expect(events).toEqual(["/a/:shop/b/users 204", "/*/users 204", "/*/users 204"]);
  });
});

describe.each(Object.keys(hosts))("a request that %s's own timeout has answered", (name) => {
  const host = hosts[name];
  const late = Object.assign(new Error("late"), { statusCode: 504 });
  const timeouts = {
    Hono: (app) => app.use(timeout(10)),
    Express: (app) => app.use((_req, _res, next) => (setTimeout(next, 10, late), next())),
    Fastify: (app) =>
      app.addHook("onRequest", async (_, reply) => void setTimeout(() => reply.send(late), 10)),
  };

  async function run(finish, hasFallback) {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => stderr.mockRestore());
    const { events, observe } = watched();
    const app = host.create();
    timeouts[name](app);
    let release;
    const gate = new Promise((resolve) => (release = resolve));
    host.mount(app, [route("GET /slow", { handler: () => gate.then(finish) })], { observe });
    if (hasFallback) host.fallback(app, { observe });
    expect((await send(await host.start(app), "GET /slow")).status).toBe(504);
    release();
    await sleep(20);
    return { events, stderr };
  }

  it.each([true, false])("is observed once, as 504 (fallback: %s)", async (hasFallback) => {
    expect((await run(() => ok(1), hasFallback)).events).toEqual(["/slow 504"]);
  });

  it("still has its late bug reported", async () => {
    const { events, stderr } = await run(() => JSON.parse("{"), true);
    expect(events).toEqual(["/slow 504"]);
    await eventually(() => expect(String(stderr.mock.calls)).toContain("failed after it was answered"));
  });
});

describe("a signature over the body", () => {
  const sign = (bytes) => createHmac("sha256", "key").update(bytes).digest("hex");
  const hook = route("POST /hook", {
    body: z.object({ a: z.number() }),
    handler: async ({ request }) => ok(sign(new Uint8Array(await request.arrayBuffer()))),
  });
  const body = '{ "a": 1.0 }';
  const signed = async (name, app) =>
    (await send(await hosts[name].start(app), "POST /hook", { type, body })).body;

  it.each(Object.keys(hosts))("can be checked on %s", async (name) => {
    const app = hosts[name].create();
    hosts[name].mount(app, [hook]);
    if (name === "Express") app.use(express.json());
    expect(await signed(name, app)).toBe(sign(body));
  });

  it("can be checked below express.json() only with express.raw() on its path", async () => {
    const apps = [express(), express().use("/hook", express.raw({ type: "*/*" }))];
    for (const app of apps) hosts.Express.mount(app.use(express.json()), [hook]);
    expect(await signed("Express", apps[0])).toBe(sign('{"a":1}'));
    expect(await signed("Express", apps[1])).toBe(sign(body));
  });
});
