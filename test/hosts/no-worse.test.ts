// An app behaves no worse for having upshot in it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { Readable } from "node:stream";
import express from "express";
import Fastify from "fastify";
import { RateLimiterMemory } from "rate-limiter-flexible";
import { ok } from "upshot";
import { rateLimit, reply, route, scope } from "upshot/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { hosts, send } from "../support/hosts.js";

describe.each(Object.keys(hosts))("on %s, a body whose source and reader keep up", (name) => {
  async function* events(rows) {
    for (const row of rows) yield ok(row);
  }
  const bytes = (rows) => ReadableStream.from(rows).pipeThrough(new TextEncoderStream());

  it.each([
    ["events", (rows) => reply.events(events(rows))],
    ["bytes", (rows) => reply.binary(bytes(rows))],
    ["a Response", (rows) => new Response(bytes(rows))],
  ])("lets the event loop turn, as %s", async (_kind, success) => {
    const rowsByTurn = [0];
    function* rows() {
      for (let row = 0; row < 200; row++) {
        // Each row takes a millisecond or more, so a slow machine only makes the count smaller.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        if (rowsByTurn[0]++ === 0) setImmediate(() => rowsByTurn.unshift(0));
        yield "row";
      }
    }
    const app = hosts[name].create();
    hosts[name].mount(app, [route("GET /", { handler: () => ok(success(rows())) })]);
    await once(spawn("curl", ["--silent", "--noproxy", "*", await hosts[name].start(app)]), "exit");
    expect(rowsByTurn.reduce((sum, count) => sum + count)).toBe(200);
    expect(Math.max(...rowsByTurn)).toBeLessThan(30);
  });
});

describe("on Fastify, a mounted route's body", () => {
  const echo = route("POST /", { body: z.object({ role: z.string() }), handler: ({ body }) => ok(body) });

  it("is never the stream to a hook, which would log the request's headers", async () => {
    const [lines, bodies] = [[], []];
    const app = Fastify({ logger: { stream: { write: (line) => lines.push(line) } } });
    for (const hook of ["preValidation", "preHandler", "onResponse"]) {
      app.addHook(hook, async (request) => {
        bodies.push(request.body);
        if (request.body) request.log.info({ body: request.body }, "parsed body");
      });
    }
    hosts.Fastify.mount(app, [echo]);
    const sent = { type: "application/json", body: '{"role":"user"}', headers: { authorization: "hunter2" } };
    expect((await send(await hosts.Fastify.start(app), "POST /", sent)).body).toEqual({ role: "user" });
    await vi.waitFor(() => expect(bodies).toEqual([undefined, undefined, undefined]));
    expect(lines.join()).not.toContain("hunter2");
  });

  it("arrives from app.inject as a stream", async () => {
    const app = Fastify();
    hosts.Fastify.mount(app, [echo]);
    const payload = Readable.from(['{"role":', '"user"}']);
    const headers = { "content-type": "application/json" };
    expect((await app.inject({ method: "POST", url: "/", headers, payload })).json()).toEqual({
      role: "user",
    });
  });
});

describe.each(["Express", "Fastify"])("on %s, fallback", (name) => {
  it.each([
    ["sends the headers that an error asks for", { "retry-after": "7" }, "7"],
    ["sends none of an upstream's Headers", new Headers({ "retry-after": "7" }), undefined],
  ])("%s", async (_what, headers, retryAfter) => {
    const app = hosts[name].create();
    app.get("/", () => {
      throw Object.assign(new Error(), { status: 429, headers });
    });
    hosts[name].fallback(app);
    const answer = await send(await hosts[name].start(app), "GET /");
    expect([answer.status, answer.headers["retry-after"]]).toEqual([429, retryAfter]);
  });
});

describe.each([
  ["Express", (trusted) => express().set("trust proxy", trusted)],
  ["Fastify", (trustProxy) => Fastify({ trustProxy })],
])("behind a proxy on %s", (name, create) => {
  async function visit(trusted, options, ...forwarded) {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const limiter = new RateLimiterMemory({ points: 1, duration: 600 });
    const app = create(trusted);
    const limited = scope("", { guards: [rateLimit(limiter, options)] });
    hosts[name].mount(app, [limited.route("GET /", { handler: () => ok() })]);
    const url = await hosts[name].start(app);
    const statuses = [];
    for (const each of forwarded) {
      statuses.push((await send(url, "GET /", { headers: { "x-forwarded-for": each } })).status);
    }
    return { statuses, warnings: warn.mock.calls.map(([, text]) => text) };
  }
  const CLIENTS = ["192.0.2.1", "192.0.2.2", "192.0.2.9, 192.0.2.1"];

  it("each client has its own limit where the host trusts that proxy", async () => {
    expect(await visit("loopback", {}, ...CLIENTS)).toEqual({ statuses: [204, 204, 429], warnings: [] });
  });

  it("a key gets the same address", async () => {
    const key = vi.fn(({ address }) => address);
    await visit("loopback", { key }, "192.0.2.1");
    expect(key).toHaveReturnedWith("192.0.2.1");
  });

  it("one warning says that the host trusts every proxy", async () => {
    const { warnings } = await visit(true, {}, ...CLIENTS);
    expect(warnings).toEqual([expect.stringContaining("trusts every proxy")]);
  });

  it.each([
    [0, [204, 429, 429]],
    [1, [204, 204, 429]],
  ])("trustedProxies: %d wins over the host", async (trustedProxies, statuses) => {
    expect(await visit(true, { trustedProxies }, ...CLIENTS)).toEqual({ statuses, warnings: [] });
  });
});
