import { gzipSync } from "node:zlib";
import express from "express";
import { HTTPException } from "hono/http-exception";
import { beforeAll, describe, expect, it } from "vitest";
import { hosts, send } from "../support/hosts.js";
import { routes } from "./api.js";

const type = "application/json";
const quiet = { observe() {} };

const parsers = {
  Hono: (app) => app.use(async (c, next) => (await c.req.text(), next())),
  Express: (app) => app.use(express.json(), express.urlencoded(), express.text(), express.raw()),
  Fastify: (app) =>
    app.addContentTypeParser("application/x-www-form-urlencoded", { parseAs: "string" }, (_, text, done) =>
      done(null, text),
    ),
};

describe.each(Object.keys(hosts))("%s with its own body parser first", (name) => {
  let url;

  beforeAll(async () => {
    const host = hosts[name];
    const app = host.create();
    parsers[name](app);
    host.mount(app, routes, quiet);
    host.echo(app, "/native");
    url = await host.start(app);
  });

  it.each([
    ["JSON", "POST /orders", type, '{"item":"é","quantity":2}', 201],
    ["a form", "POST /orders", "application/x-www-form-urlencoded", "item=a&quantity=2", 201],
    ["the app's own route", "POST /native", type, "{}", 200],
    ["bytes", "POST /bytes", "application/octet-stream", "abc", 200],
    ["broken JSON", "POST /orders", type, "{", 400],
    ["JSON in Latin-1", "POST /orders", type, Buffer.from('{"item":"é","quantity":2}', "latin1"), 400],
    ["a __proto__ key", "POST /anything", type, '{"__proto__":{}}', 400],
    ["chunks over the limit", "POST /text", "text/plain", Array(9).fill("xx"), 413],
    ["JSON that is nested too deep", "POST /anything", type, "[".repeat(129) + "]".repeat(129), 413],
    [
      "JSON that is deep enough to overflow a stack",
      "POST /anything",
      type,
      ["[".repeat(40_000), "]".repeat(40_000)],
      413,
    ],
  ])("answers %s", async (_what, line, type, body, status) => {
    const answer = await send(url, line, { type, body });
    expect([answer.status, answer.body.status ?? status]).toEqual([status, status]);
  });
});

it("takes a compressed body that Express has inflated", async () => {
  const app = express().use(express.json());
  hosts.Express.mount(app, routes);
  const sent = { type, headers: { "content-encoding": "gzip" }, body: gzipSync('{"item":"a","quantity":1}') };
  expect((await send(await hosts.Express.start(app), "POST /orders", sent)).status).toBe(201);
});

it("counts the bytes of a Request whose Content-Length is false", async () => {
  const app = hosts.Hono.create();
  hosts.Hono.mount(app, routes);
  let pulled = 0;
  const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array((pulled++, 10))) });
  const response = await app.request("/text", {
    method: "POST",
    headers: { "content-length": "1" },
    body,
    duplex: "half",
  });
  expect([response.status, pulled < 5]).toEqual([413, true]);
});

it.each([
  [
    "Hono",
    new HTTPException(401, { res: new Response("secret", { headers: { "www-authenticate": "Basic" } }) }),
  ],
  ["Express", Object.assign(new Error("secret"), { status: 401, headers: { "WWW-Authenticate": "Basic" } })],
  [
    "Fastify",
    Object.assign(new Error("secret"), { statusCode: 401, headers: { "WWW-Authenticate": "Basic" } }),
  ],
])(
  "keeps the status and headers of %s's own errors in the fallback, and not their text",
  async (name, error) => {
    const host = hosts[name];
    const app = host.create();
    app.get("/", () => Promise.reject(error));
    host.fallback(app);
    const { headers, body } = await send(await host.start(app), "GET /");
    expect([headers["www-authenticate"], body]).toEqual([
      "Basic",
      { type: "about:blank", title: "Unauthorized", status: 401, code: "Unauthorized" },
    ]);
  },
);
