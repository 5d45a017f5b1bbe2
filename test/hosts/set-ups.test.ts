// Ordinary set-ups of a host, in which an answer or its event could go wrong.
import { once } from "node:events";
import { get } from "node:http";
import { connect, createServer } from "node:http2";
import { setTimeout as sleep } from "node:timers/promises";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { etag } from "hono/etag";
import { err, ok } from "upshot";
import { reply, route } from "upshot/http";
import { describe, expect, it, onTestFinished } from "vitest";
import { z } from "zod";
import { hosts, send } from "../support/hosts.js";
import { eventually } from "../support/process.js";

async function* slowToEnd() {
  yield Uint8Array.of(1, 2, 3);
  await sleep(200);
}
async function* failing(chunks) {
  for (let count = 0; count < chunks; count++) yield await sleep(5, Uint8Array.of(1));
  await sleep(5);
  throw new Error("secret");
}

const headers = { "content-length": 3, etag: '"1"' };
const routes = [
  route("GET /file", { handler: () => ok(reply.binary(ReadableStream.from(slowToEnd()), { headers })) }),
  route("GET /failing/:after", {
    handler: ({ params }) => ok(reply.binary(ReadableStream.from(failing(params.after)))),
  }),
  route("GET /down", { errors: { Down: 503 }, handler: () => err({ _tag: "Down", cause: "secret" }) }),
  route("POST /text", { body: z.string(), handler: () => ok(1) }),
];

async function serve(name, app = hosts[name].create()) {
  const events = [];
  const observe = ({ route, status }) => events.push(`${route} ${status}`);
  hosts[name].mount(app, routes, { observe });
  hosts[name].fallback(app, { observe });
  return { events, url: await hosts[name].start(app) };
}

describe.each(Object.keys(hosts))("%s", (name) => {
  it("observes a success when the client hangs up with all the declared bytes", async () => {
    const { url, events } = await serve(name);
    const [response] = await once(get(`${url}/file`, { agent: false }), "response");
    expect(Buffer.concat(await response.toArray())).toHaveLength(3);
    await eventually(() => expect(events).toEqual(["/file 200"]));
  });

  it("gives HEAD the length that a stream declares", async () => {
    expect((await send((await serve(name)).url, "HEAD /file")).headers["content-length"]).toBe("3");
  });

  it("observes once a stream that fails before its first byte", async () => {
    const { url, events } = await serve(name);
    await expect(send(url, "GET /failing/0")).rejects.toMatchObject({ code: "ECONNRESET" });
    await sleep(20);
    expect(events).toEqual(["/failing/:after 500"]);
  });
});

it("observes the 304 that hono/etag makes of a stream", async () => {
  const { url, events } = await serve("Hono", new Hono().use(etag()));
  expect((await send(url, "GET /file", { headers: { "if-none-match": '"1"' } })).status).toBe(304);
  await eventually(() => expect(events).toEqual(["/file 304"]));
});

it("observes the 405 of an Express app inside another under its prefix", async () => {
  const inner = express();
  const events = [];
  hosts.Express.mount(inner, routes, { observe: ({ route }) => events.push(route) });
  await send(await hosts.Express.start(express().use("/v1", inner)), "PUT /v1/down");
  expect(events).toEqual(["/v1/down"]);
});

describe("Fastify", () => {
  it("keeps a 5xx from an error handler that an onRoute hook adds, and takes that hook's limit", async () => {
    const app = Fastify().addHook("onRoute", (options) => {
      options.errorHandler = (error, _request, reply) => reply.code(500).send(error.message);
      options.bodyLimit = 4;
    });
    const { url } = await serve("Fastify", app);
    expect((await send(url, "GET /down")).body).toEqual({
      type: "about:blank",
      title: "Service Unavailable",
      status: 503,
      code: "Down",
    });
    expect((await send(url, "POST /text", { type: "text/plain", body: "12345" })).status).toBe(413);
  });

  it("lets the app's error handler answer when an onSend hook fails", async () => {
    let hasFailed = false;
    const app = Fastify()
      .setErrorHandler((error, _request, reply) =>
        reply.code(503).type("application/json").send({ own: error.message }),
      )
      .addHook("onSend", async () => {
        if (hasFailed) return;
        hasFailed = true;
        throw new Error("no session store");
      });
    hosts.Fastify.mount(app, routes);
    const { body } = await send(await hosts.Fastify.start(app), "POST /text", {
      type: "text/plain",
      body: "a",
    });
    expect(body).toEqual({ own: "no session store" });
  });

  it("resets an HTTP/2 stream whose body fails", async () => {
    const app = Fastify({ http2: true });
    hosts.Fastify.mount(app, routes, { observe() {} });
    const server = createServer((await app.ready()).routing).listen(0, "127.0.0.1");
    await once(server, "listening");
    const session = connect(`http://127.0.0.1:${server.address().port}`);
    onTestFinished(() => session.close(() => server.close()));
    await expect(session.request({ ":path": "/failing/1" }).toArray()).rejects.toMatchObject({
      code: "ERR_HTTP2_STREAM_ERROR",
    });
  });
});
