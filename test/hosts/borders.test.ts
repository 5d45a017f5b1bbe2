// The host's context on the way in, and its loggers and an API's own error format on the way out.
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { err, ok } from "upshot";
import { createClient } from "upshot/client";
import { websocket } from "upshot/hono";
import { route, scope, toResponse } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { hosts, send } from "../support/hosts.js";

const sessions = {
  Hono: {
    install: (app) => app.use((c, next) => (c.set("user", c.req.header("cookie")), next())),
    userOf: (c) => c.var.user,
    setHeader: (c) => c.header("x-seen", "1"),
  },
  Express: {
    install: (app) => app.use((req, _, next) => ((req.user = req.headers.cookie), next())),
    userOf: (req) => req.user,
    setHeader: (_, res) => res.set("x-seen", "1"),
  },
  Fastify: {
    install: (app) =>
      app.addHook("onRequest", async (request) => void (request.user = request.headers.cookie)),
    userOf: (request) => request.user,
    setHeader: (_, reply) => reply.header("x-seen", "1"),
  },
};

describe.each(Object.keys(hosts))("%s", (name) => {
  const host = hosts[name];
  const { install, userOf, setHeader } = sessions[name];
  const session = host.hostGuard({
    errors: { SignedOut: 401 },
    async *check(...args) {
      setHeader(...args);
      if (!userOf(args[0])) yield* err({ _tag: "SignedOut" });
      return ok({ user: userOf(args[0]) });
    },
  });
  const me = scope("", { guards: [session] }).route("GET /me", { handler: ({ context }) => ok(context) });

  async function serve(routes, options) {
    const app = host.create();
    install(app);
    host.mount(app, routes, options);
    app.get(
      "/native",
      host.handle({}, () => ok(), options),
    );
    host.fallback(app, options);
    return host.start(app);
  }

  it("gives a hostGuard the host's own objects, and the route what it found", async () => {
    const url = await serve([me]);
    expect(await send(url, "GET /me", { headers: { cookie: "ada" } })).toMatchObject({
      body: { user: "ada" },
      headers: { "x-seen": "1" },
    });
    expect((await send(url, "GET /me")).body).toMatchObject({ status: 401, code: "SignedOut" });
  });

  it.each(Object.keys(hosts).filter((other) => other !== name))(
    "has its hostGuard refused by %s's mount",
    (other) => {
      expect(() => hosts[other].mount(hosts[other].create(), [me])).toThrow(
        `/me has a hostGuard for ${name}, and cannot be served by ${other}`,
      );
    },
  );

  it("gives observe the host's request beside the event", async () => {
    const seen = [];
    const url = await serve([me], {
      observe: (event, request) => seen.push([Object.keys(event).length <= 6, userOf(request)]),
    });
    for (const line of ["GET /me", "PUT /me", "GET /native", "GET /nowhere"]) {
      await send(url, line, { headers: { cookie: "ada" } });
    }
    expect(seen).toEqual(Array(4).fill([true, "ada"]));
  });

  it("keeps the request from a bound observe, and gives it to one with rest parameters", async () => {
    const printed = [];
    const print = (...args) => printed.push(args.length);
    for (const observe of [print.bind(null), print]) await send(await serve([me], { observe }), "GET /me");
    expect(printed).toEqual([1, 2]);
  });

  it.each([
    [undefined, false],
    ["*/*", false],
    ["application/*, application/json", false],
    ["application/problem+json;q=0", false],
    ["text/html, Application/Problem+JSON; q=0.1", true],
  ])("negotiates the error format for Accept: %s", async (accept, isProblem) => {
    const missing = route("GET /missing", {
      errors: { NotFound: 404 },
      handler: () => err(new NotFound({ id: 1 })),
    });
    const url = await serve([missing], { negotiate: true, render: ({ code }) => ({ own: code }) });
    for (const [path, code] of [
      ["/missing", "NotFound"],
      ["/nowhere", "RouteNotFound"],
    ]) {
      const { headers, body } = await send(url, `GET ${path}`, { headers: accept ? { accept } : {} });
      expect([headers.vary, body]).toEqual([
        "Accept",
        isProblem ? expect.objectContaining({ code }) : { own: code },
      ]);
    }
    expect((await createClient(url)("GET /missing")).error._tag).toBe("NotFound");
  });
});

it("refuses another host's guard on a WebSocket", () => {
  expect(() => websocket(() => {}, { guards: [hosts.Express.hostGuard({ check: () => ok() })] })).toThrow(
    "hostGuard for Express",
  );
});

it("negotiates in toResponse, which needs the request for it", async () => {
  const options = { negotiate: true, render: () => "own" };
  const request = new Request("http://a.test", { headers: { accept: "application/problem+json" } });
  expect(await toResponse(err(1), { _: 400 }, { ...options, request }).json()).toMatchObject({
    code: "Other",
  });
  expect(() => toResponse(err(1), { _: 400 }, options)).toThrow("negotiate needs the request");
});

describe("the error of a 5xx", () => {
  const bug = new TypeError("a bug");
  const failures = {
    down: () =>
      err(
        new StoreDown({
          cause: Object.assign(new Error("disk full"), { headers: { authorization: "secret" } }),
        }),
      ).context("saving"),
    plain: () => err({ _tag: "NoOrder" }).context("loading"),
    bug: () => Promise.reject(bug),
    missing: () => err(new NotFound({ id: 1 })),
  };
  const errors = { StoreError: 503, NoOrder: 502, NotFound: 404 };

  /** An app, and the two places where its tools look: a logger's, and a tracer's. */
  const watchers = {
    Hono: (logged, traced) =>
      new Hono().use(async (c, next) => {
        await next();
        if (c.error) [logged, traced].forEach((list) => list.push(c.error));
      }),
    Express: (logged) =>
      express().use((_, res, next) => (res.on("finish", () => res.err && logged.push(res.err)), next())),
    Fastify: (logged, traced) =>
      Fastify({
        logger: { level: "error", stream: { write: (line) => logged.push(JSON.parse(line).err) } },
      }).addHook("onError", async (_request, _reply, error) => void traced.push(error)),
  };

  it.each(Object.keys(hosts))(
    "reaches %s's tools with its root cause, and changes no response",
    async (name) => {
      const host = hosts[name];
      const [logged, traced] = [[], []];
      const app = watchers[name](logged, traced);
      const observe = vi.fn();
      host.mount(app, [route("GET /:kind", { errors, handler: ({ params }) => failures[params.kind]() })], {
        observe,
      });
      app.get("/native/down", host.handle(errors, failures.down, { observe }));
      const ownHandler = vi.fn();
      if (name === "Express") app.use((_error, _req, _res, _next) => ownHandler());
      else if (name === "Hono") app.onError(ownHandler);
      else app.setErrorHandler(ownHandler);

      const url = await host.start(app);
      for (const path of [...Object.keys(failures), "native/down"]) {
        const expected = await toResponse(failures[path.replace("native/", "")](), errors, { observe() {} });
        expect(await send(url, `GET /${path}`)).toMatchObject({
          status: expected.status,
          body: await expected.json(),
        });
      }
      const messages = [
        "saving: the store did not answer: disk full",
        'loading: {"_tag":"NoOrder"}',
        "a bug",
      ];
      await vi.waitFor(() =>
        expect(logged.map(({ message }) => message)).toEqual([...messages, messages[0]]),
      );
      expect(JSON.stringify(logged)).not.toContain("secret");
      expect([observe.mock.calls.length, ownHandler.mock.calls]).toEqual([5, []]);
      if (name === "Express") return;
      expect(traced.slice(0, 3).map(({ message }) => message)).toEqual(messages);
      expect(traced[2]).toBe(bug);
    },
  );
});
