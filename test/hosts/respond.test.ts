// `respond` beside `handle`, and what only `respond` has. twins.test.ts puts it beside a native handler.
import { setTimeout as sleep } from "node:timers/promises";
import { err, ok } from "upshot";
import { reply, route } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { hosts, send } from "../support/hosts.js";

const ERRORS = {
  SoldOut: { status: 409, expose: ["left"], headers: () => ({ "retry-after": 5 }) },
  Down: 503,
};
const soldOut = err({ _tag: "SoldOut", message: "only 2 left", left: 2, supplier: "secret" });
const bug = new Error("a bug");

const OWN = {
  Hono: {
    target: (c) => c,
    setStatus: (c, status) => c.status(status),
    idOf: (c) => c.req.header("x-id"),
    onError: (app, take) => app.onError((error, c) => c.json(take(error), 418)),
  },
  Express: {
    target: (_req, res) => res,
    setStatus: (res, status) => res.status(status),
    idOf: (req) => req.get("x-id"),
    onError: (app, take) => app.use((error, _req, res, _next) => res.status(418).json(take(error))),
  },
  Fastify: {
    target: (_request, own) => own,
    setStatus: (own, status) => own.code(status),
    idOf: (request) => request.headers["x-id"],
    onError: (app, take) =>
      app.setErrorHandler((error, _request, own) => void own.code(418).send(take(error))),
  },
};

async function* events() {
  yield ok(1);
  yield soldOut;
}

describe.each(Object.keys(hosts))("respond on %s", (name) => {
  const { handle, respond, mount, fallback, create, start } = hosts[name];
  const { target, setStatus, idOf, onError } = OWN[name];

  /** `caught` is what the app's own error handler got. */
  async function ask(handler, headers = {}) {
    const [app, caught] = [create(), []];
    // A hook that holds the answer back shows whether Fastify would answer a second time.
    app.addHook?.("onSend", (_request, _reply, body) => sleep(1, body));
    app.get("/", handler);
    onError(app, (error) => (caught.push(error), { own: true }));
    const answer = await send(await start(app), "GET /", { headers });
    return { ...answer, headers: { ...answer.headers, date: undefined }, caught };
  }
  const responding =
    (...rest) =>
    (...args) =>
      respond(target(...args), ...rest);

  it.each([
    ["a string", () => ok("a")],
    ["a reply", () => ok(reply.created({ id: 7 }, { location: "/7" }))],
    ["a redirect", () => ok(reply.redirect("/"))],
    ["a Response", () => ok(new Response("a", { status: 203 }))],
    ["events that end in an Err", () => ok(reply.events(events()))],
    ["an Err", () => soldOut],
    ["a 5xx", () => err({ _tag: "Down" })],
    ["an Err that the map lacks", () => err("secret")],
  ])("sends and observes %s as handle does", async (_what, make) => {
    for (const more of [{}, { render: ({ code }) => ({ why: code }), negotiate: true }]) {
      const seen = [];
      const options = { ...more, observe: ({ durationMs, ...event }) => seen.push(event) };
      const handled = await ask(handle(ERRORS, make, options));
      for (const result of [make(), make().toAsync(), sleep(1, make())]) {
        expect(await ask(responding(result, ERRORS, options))).toEqual(handled);
      }
      expect(seen).toEqual(Array(4).fill(seen[0]));
    }
  });

  it.each([
    ["a value", ok({}), 201, 201],
    ["nothing", ok(), 200, 200],
    ["nothing", ok(), undefined, 202],
    ["a reply with no status", ok(reply.text("a")), 201, 201],
    ["a reply with its own", ok(reply.noContent()), 201, 204],
    ["an Err", soldOut, 201, 409],
  ])("lets the option win over the framework's 202: %s, %o, %s", async (_what, result, status, sent) => {
    const handler = (...args) => (
      setStatus(target(...args), 202),
      respond(target(...args), result, ERRORS, { status })
    );
    expect((await ask(handler)).status).toBe(sent);
  });

  it("gives a rejection to the app's error handler, and does not observe it", async () => {
    const observe = vi.fn();
    const { status, caught } = await ask((...args) =>
      respond(target(...args), Promise.reject(bug), {}, { observe }),
    );
    expect([status, caught.length, caught[0] === bug, observe.mock.calls]).toEqual([418, 1, true, []]);
  });

  it.each([
    ["a value that is no Result", [7, {}], "expected a Result"],
    ["an Err inside a success", [ok([soldOut]), {}], "the Result or Option"],
    ["a stream outside reply.binary", [ok(new ReadableStream()), {}], "use reply.binary"],
    ["a map with a wrong status", [ok(1), { Gone: 200 }], "Gone must map to a status from 400 to 599"],
    ["a wrong success status", [ok(1), {}, { status: 404 }], "status must be from 200 to 299, got 404"],
  ])("gives the app's error handler a Panic for %s", async (_what, rest, words) =>
    expect(await ask(responding(...rest))).toMatchObject({
      status: 418,
      caught: [{ _tag: "Panic", message: expect.stringContaining(words) }],
    }),
  );

  it("loses no rejection because the map is wrong", async () => {
    const handler = (...args) => respond(target(...args), Promise.reject(bug), { Gone: 200 });
    expect((await ask(handler)).caught).toEqual([bug]);
  });

  // A Hono handler must return its Response, and Hono's error handler gets only Errors.
  describe.runIf(name !== "Hono")("on Node's own response", () => {
    it.each([undefined, { status: 404 }])("takes a rejection with %o for a failure too", async (reason) =>
      expect(await ask((_request, own) => respond(own, Promise.reject(reason), {}))).toMatchObject({
        status: 418,
        caught: { length: 1 },
      }),
    );

    it("answers, and leaves no rejection unhandled, if the handler drops its promise", async () => {
      const dropping = (make) => (_request, own) => void respond(own, make(), ERRORS);
      expect(await ask(dropping(() => sleep(1, soldOut)))).toMatchObject({ status: 409 });
      expect(await ask(dropping(() => Promise.reject(bug)))).toMatchObject({ status: 418, caught: [bug] });
      for (const make of [() => Promise.reject({ secret: 1 }), () => ok([soldOut])]) {
        expect(await ask(dropping(make))).toMatchObject({ status: 418, caught: { length: 1 } });
      }
    });

    it("rejects for a handler that awaits it, but on Express 4 passes the bug on itself", async () => {
      let outcome, isExpress4;
      const { status, caught } = await ask(async (request, own) => {
        isExpress4 = request.app?._router !== undefined;
        try {
          await respond(own, Promise.reject(bug), {});
          outcome = "committed";
        } catch (thrown) {
          outcome = "rolled back";
          throw thrown;
        }
      });
      expect([status, caught, outcome]).toEqual([418, [bug], isExpress4 ? "committed" : "rolled back"]);
    });

    it("answers from an async handler that awaits it", async () => {
      const handler = async (_request, own) => void (await respond(own, ok({ id: 7 }), {}));
      expect(await ask(handler)).toMatchObject({ status: 200, body: { id: 7 } });
    });
  });

  it("gives render the request, as handle, mount and fallback do", async () => {
    const options = { render: (_problem, _error, request) => ({ id: idOf(request) }) };
    const app = create();
    app.get("/respond", responding(soldOut, ERRORS, options));
    app.get(
      "/handle",
      handle(ERRORS, () => soldOut, options),
    );
    mount(app, [route("GET /mount", { errors: ERRORS, handler: () => soldOut })], options);
    fallback(app, options);
    const url = await start(app);
    for (const path of ["respond", "handle", "mount", "nowhere"]) {
      expect((await send(url, `GET /${path}`, { headers: { "x-id": path } })).body).toEqual({ id: path });
    }
  });

  it("does not give the request to a parameter of render that has a default", async () => {
    const render = (problem, error, isVerbose = false) => (isVerbose ? error : { why: problem.code });
    expect((await ask(responding(soldOut, ERRORS, { render }))).body).toEqual({ why: "SoldOut" });
  });
});

it("on Fastify, a bug in a hook's respond keeps the handler from running", async () => {
  const [app, handler] = [hosts.Fastify.create(), vi.fn(() => "secret")];
  app.setErrorHandler(async (_error, _request, own) => (await sleep(2), own.code(418).send()));
  app.get(
    "/",
    { preHandler: async (_request, own) => hosts.Fastify.respond(own, Promise.reject(bug), {}) },
    handler,
  );
  expect([(await app.inject("/")).statusCode, handler.mock.calls]).toEqual([418, []]);
});
