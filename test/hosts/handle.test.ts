// Where `handle` differs from a native handler, as docs/hosts.md lists. twins.test.ts has where it agrees.
import { deserialize as unpack, serialize as pack } from "node:v8";
import { Result, err, none, ok, some } from "upshot";
import { reply, route, scope } from "upshot/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { hosts, send } from "../support/hosts.js";
import { Product } from "../support/impure.js";
import { NAME_ONLY } from "../support/twins.js";

const OWN = {
  Hono: {
    setStatus: (status, c) => c.status(status),
    onError: (app, take) => app.onError((error, c) => c.json(take(error), 418)),
  },
  Express: {
    setStatus: (status, _req, res) => res.status(status),
    onError: (app, take) => app.use((error, _req, res, _next) => res.status(418).json(take(error))),
  },
  Fastify: {
    setStatus: (status, _request, reply) => reply.code(status),
    onError: (app, take) =>
      app.setErrorHandler((error, _request, reply) => void reply.code(418).send(take(error))),
  },
};

/** One request to an app with one handler. `caught` is what the app's own error handler got. */
async function ask(name, handler, { install = undefined, schema = undefined, ...options } = {}) {
  const [events, caught] = [[], []];
  const app = hosts[name].create();
  install?.(app);
  const handled = hosts[name].handle({ Gone: 410 }, handler, {
    observe: (event) => events.push(event),
    ...options,
  });
  app.get("/", ...(schema ? [{ schema: { response: schema } }] : []), handled);
  OWN[name].onError(app, (error) => (caught.push(error), { own: true }));
  return { ...(await send(await hosts[name].start(app), "GET /")), events, caught };
}

const refusal = (words) => ({
  status: 500,
  body: { code: "InternalError" },
  events: [{ status: 500, error: { message: expect.stringContaining(words) } }],
  caught: [],
});

const circle = { name: "a" };
circle.friends = [circle];
/** An app's serializer may convert these, or leave them out. */
const LOSSES = [
  [{ tags: new Set([1]) }, 'this Set at "tags"'],
  [[{ ages: new Map([[1, 2]]) }], 'this Map at "ages"'],
  [{ tags: new Set() }, 'this Set at "tags"'],
  [new Map([[1, 2]]), "this Map"],
  [{ later: Promise.resolve() }, "this Promise"],
  [{ bytes: new Uint8Array(2) }, "bytes"],
  [{ pet: some(1) }, "the Result or Option"],
  [{ id: 1n }, "BigInt"],
  [circle, "circular"],
];
const nested = (inner, depth) => (depth === 0 ? inner : { inner: nested(inner, depth - 1) });
const ALWAYS_REFUSED = [
  [{ inner: err({ secret: 1 }) }, "the Result or Option"],
  [{ rows: [ok([err({ secret: 1 })])] }, "the Result or Option"],
  [nested(err({ secret: 1 }), 200), "the Result or Option"],
  [new ReadableStream(), "a stream"],
  [() => 1, "JSON cannot carry"],
];

describe.each(Object.keys(hosts))("handle on %s", (name) => {
  const host = hosts[name];
  const { setStatus } = OWN[name];
  const after =
    (status, outcome) =>
    (...args) => (setStatus(status, ...args), outcome);

  it("sends a string as JSON", async () => {
    const { body, headers } = await ask(name, () => ok('say "hi"'));
    expect([body, headers["content-type"]]).toEqual([
      'say "hi"',
      expect.stringMatching(/^application\/json/),
    ]);
  });

  it.each([
    ["an Error's own fields", Object.assign(new Error("hidden"), { row: 3 }), { row: 3 }],
    ["an Error's toJSON", Object.assign(new Error("hidden"), { toJSON: () => "row 3" }), "row 3"],
    ["whatever a toJSON returns", [{ toJSON: () => ({ roles: new Set([1]) }) }], [{ roles: {} }]],
    ["a Buffer's toJSON", Buffer.from([1]), { type: "Buffer", data: [1] }],
    ["data that is nested deeply", JSON.parse(`${"[".repeat(99)}${"]".repeat(99)}`), expect.any(Array)],
  ])("sends %s as a success", async (_what, value, body) =>
    expect(await ask(name, () => ok(value))).toMatchObject({ status: 200, body, caught: [] }),
  );

  it.each(name === "Fastify" ? ALWAYS_REFUSED : [...LOSSES, ...ALWAYS_REFUSED])(
    "refuses what JSON would lose: %o",
    async (value, words) => expect(await ask(name, after(201, ok(value)))).toMatchObject(refusal(words)),
  );

  it("finds an Err after very many rows", async () => {
    const rows = [...Array.from({ length: 60_000 }, () => ({})), { last: [err("secret")] }];
    expect(await ask(name, () => ok(rows))).toMatchObject(refusal("the Result or Option"));
  });

  it("does not look inside an object that has a toJSON", async () => {
    const model = { cache: new Map(), lastSave: err("secret"), toJSON: () => ({ id: 7 }) };
    expect(await ask(name, () => ok([model]))).toMatchObject({ status: 200, body: [{ id: 7 }] });
  });

  it("sends a BigInt that the app has given a toJSON", async () => {
    onTestFinished(() => void delete BigInt.prototype.toJSON);
    BigInt.prototype.toJSON = function () {
      return String(this);
    };
    expect((await ask(name, () => ok({ id: 7n }))).body).toEqual({ id: "7" });
  });

  it("calls a toJSON once for a reply that names another type", async () => {
    const named = reply.json(new Product(1999), { headers: { "content-type": "text/plain" } });
    expect((await ask(name, () => ok(named))).body).toBe('{"name":"figs","price":19.99}');
  });

  it("does not send JSON under a page's Content-Type, unless the reply names that", async () => {
    const install = (app) => host.setHeader(app, "content-type", "text/html");
    const plain = await ask(name, () => ok({ a: "<b>" }), { install });
    expect(plain).toMatchObject({
      body: { a: "<b>" },
      headers: { "content-type": expect.stringMatching(/^application\/json/) },
    });
    const named = await ask(name, () => ok(reply.json([1], { headers: { "content-type": "text/plain" } })), {
      install,
    });
    expect(named).toMatchObject({
      body: "[1]",
      headers: { "content-type": expect.stringMatching(/^text\/plain/) },
    });
  });

  it.each([
    ["a value", ok({}), 201],
    ["a string", ok("a"), 201],
    ["nothing", ok(), 201],
    ["a reply with no status", ok(reply.html`a`), 201],
    ["a reply with its own", ok(reply.json({}, { status: 200 })), 200],
    ["noContent", ok(reply.noContent()), 204],
    ["a redirect", ok(reply.redirect("/a")), 302],
    ["a Response", ok(new Response(null, { status: 203 })), 203],
    ["an Err", err({ _tag: "Gone" }), 410],
  ])("after the framework's status is set, answers and observes %s", async (_what, outcome, status) =>
    expect(await ask(name, after(201, outcome))).toMatchObject({ status, events: [{ status }] }),
  );

  it("gives a stream the framework's status, and a 204 no body", async () => {
    const streamed = await ask(name, after(206, ok(reply.binary(new Blob(["a"]).stream()))));
    expect(streamed).toMatchObject({ status: 206, body: "a" });
    expect(await ask(name, after(204, ok({ a: 1 })))).toMatchObject({ status: 204, body: "" });
  });

  const bug = Object.assign(new Error("no such user"), { status: 404 });
  const raise = () => {
    throw bug;
  };
  const THROWERS = {
    "a throw": raise,
    "a rejection": async () => raise(),
    "a throw in a generator function": function* () {
      raise();
    },
    "a rejection in an async one": async function* () {
      yield* Result.tryAsync(Promise.resolve()).map(raise);
    },
  };

  it.each(Object.entries(THROWERS))(
    "answers %s with a 500, or with rethrow leaves it to the app",
    async (_what, handler) => {
      expect(await ask(name, handler)).toMatchObject(refusal("no such user"));
      const printed = vi.spyOn(console, "error");
      for (const observe of [undefined, vi.fn()]) {
        const { status, caught } = await ask(name, handler, { rethrow: true, observe });
        expect([status, caught.length, observe?.mock.calls ?? [], printed.mock.calls]).toEqual([
          418,
          1,
          [],
          [],
        ]);
        expect(caught[0]).toBe(bug);
      }
      printed.mockRestore();
    },
  );

  it.each([
    ["an Ok", ok({ a: 1 }), 200],
    ["an Err", err({ _tag: "Gone" }), 410],
    ["an Err that the map lacks", err(bug), 500],
  ])("with rethrow still answers %s, once", async (_what, outcome, status) => {
    const install = (app) =>
      app.addHook?.("onSend", (_request, _reply, body, done) => void setTimeout(done, 5, null, body));
    const answer = await ask(name, async () => outcome, { rethrow: true, install });
    expect(answer).toMatchObject({ status, caught: [], events: [{ status }] });
  });

  it("with rethrow gives the app a value that cannot be sent", async () =>
    expect(await ask(name, () => ok([err("secret")]), { rethrow: true })).toMatchObject({
      status: 418,
      caught: [{ _tag: "Panic" }],
    }));

  it("is alone in taking rethrow and the framework's status", async () => {
    const app = host.create();
    const created = host.hostGuard({ check: after(201, ok()) });
    const routes = [
      route("GET /bug", { handler: raise }),
      scope("", { guards: [created] }).route("GET /", { handler: () => ok(1) }),
    ];
    host.mount(app, routes, { rethrow: true, observe() {} });
    const url = await host.start(app);
    expect([(await send(url, "GET /bug")).body.code, (await send(url, "GET /")).status]).toEqual([
      "InternalError",
      200,
    ]);
  });
});

it.each([
  ["Express", undefined],
  ["Express", { status: 404 }],
  ["Fastify", undefined],
  ["Fastify", { status: 404 }],
])("with rethrow on %s, a rejection with %o is a failure too", async (name, reason) =>
  expect(await ask(name, () => Promise.reject(reason), { rethrow: true })).toMatchObject({
    status: 418,
    caught: { length: 1 },
  }),
);

it("with rethrow on Express, a rejection reaches the app through a wrapper that drops `next`", async () => {
  const app = hosts.Express.create();
  const handled = hosts.Express.handle({}, () => Promise.reject(new Error("bug")), { rethrow: true });
  app.get("/", (req, res) => void handled(req, res));
  OWN.Express.onError(app, ({ message }) => message);
  expect(await send(await hosts.Express.start(app), "GET /")).toMatchObject({ status: 418, body: "bug" });
});

it("on Express, takes what a replacer that is a list leaves out", async () => {
  const install = (app) => app.set("json replacer", ["name"]);
  const value = { name: "a", cache: new Set([1]) };
  expect((await ask("Express", () => ok(value), { install })).body).toEqual({ name: "a" });
});

describe.each([
  ["Express with a replacer", "Express", (app) => app.set("json replacer", (_key, value) => value)],
  ["Fastify", "Fastify", () => {}],
])("on %s, which may convert what JSON would lose", (_what, name, install) => {
  it.each(LOSSES)("the framework's answer stands for %o", async (value) => {
    const app = hosts[name].create();
    install(app);
    app.get("/", (_request, own) => void (own.json ?? own.send).call(own, value));
    OWN[name].onError(app, () => ({ own: true }));
    const { status, body } = await send(await hosts[name].start(app), "GET /");
    expect(await ask(name, () => ok(value), { install })).toMatchObject({ status, body });
  });
});

const converted = (_key, value) => {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  return value === none ? null : value;
};

describe.each([
  ["Express's json replacer", "Express", (app) => app.set("json replacer", converted)],
  [
    "Fastify's reply serializer",
    "Fastify",
    (app) => app.setReplySerializer((data) => JSON.stringify(data, converted)),
  ],
])("%s", (_what, name, install) => {
  it("takes what it converts", async () => {
    const value = { id: 1n, ages: new Map([["ann", 4]]), none: new Map(), tags: new Set(), pet: none };
    expect((await ask(name, () => ok(value), { install })).body).toEqual({
      id: "1",
      ages: { ann: 4 },
      none: {},
      tags: [],
      pet: null,
    });
  });

  it.each([
    [{ byId: new Map([[7, err({ secret: 1 })]]) }, "the Result or Option"],
    [{ rows: [err({ secret: 1 })] }, "the Result or Option"],
  ])("does not take %o", async (value, words) =>
    expect(await ask(name, () => ok(value), { install })).toMatchObject(refusal(words)),
  );
});

describe("a Fastify route", () => {
  const user = {
    type: "object",
    properties: { name: { type: "string" }, id: { type: "integer" }, ages: { type: "object" } },
  };
  const byType = { content: { "application/json": { schema: user } } };

  describe.each([{ 200: user }, { "2xx": user }, { 200: byType }, { default: byType }])(
    "with the schema %j",
    (schema) => {
      it("takes what the schema prints or leaves out", async () => {
        const value = {
          ...circle,
          id: 7n,
          cache: new Map([[1, 2]]),
          get unread() {
            throw new Error("read");
          },
        };
        expect(await ask("Fastify", () => ok(value), { schema })).toMatchObject({
          status: 200,
          body: { name: "a", id: 7 },
        });
      });
    },
  );

  it.each([
    ["an Error", Object.assign(new Error(), { name: "a", passwordHash: "secret" }), { name: "a" }],
    [
      "a reply of another type",
      reply.json({ name: "a", passwordHash: "secret" }, { headers: { "content-type": "text/plain" } }),
      '{"name":"a"}',
    ],
  ])("sends only what the schema lists of %s", async (_what, value, body) =>
    expect((await ask("Fastify", () => ok(value), { schema: { 200: NAME_ONLY } })).body).toEqual(body),
  );

  it("refuses an Err that a hook would move past the schema", async () => {
    const install = (app) => app.addHook("preSerialization", async (_request, _reply, data) => ({ data }));
    const schema = { 200: { type: "object", properties: { data: {} } } };
    expect(await ask("Fastify", () => ok({ row: err({ secret: 1 }) }), { install, schema })).toMatchObject(
      refusal('the Result or Option at "row"'),
    );
  });

  it("takes rows that all refer to each other, if the schema leaves that out", async () => {
    const friends = Array.from({ length: 200 }, () => ({ name: "a" }));
    for (const friend of friends) friend.friends = [...friends];
    const answer = () => ask("Fastify", () => ok(friends[0]), { schema: { 200: NAME_ONLY } });
    expect((await answer()).body).toEqual({ name: "a" });
    friends[199].lastSave = err("secret");
    expect(await answer()).toMatchObject(refusal('the Result or Option at "lastSave"'));
  });

  it("takes what the schema for the reply's own JSON type prints", async () => {
    const type = "application/vnd.api+json";
    const handler = (_request, own) => (own.type(type), ok({ id: 7n }));
    const schema = { 200: { content: { [type]: { schema: user } } } };
    expect(await ask("Fastify", handler, { schema })).toMatchObject({ status: 200, body: { id: 7 } });
  });

  it("relabels a page's Content-Type under a serializer that indents", async () => {
    const install = (app) => app.setReplySerializer((data) => JSON.stringify(data, null, 2));
    const handler = (_request, own) => (own.type("text/html"), ok({ a: 1 }));
    expect(await ask("Fastify", handler, { install })).toMatchObject({ status: 200, body: { a: 1 } });
  });

  it("sends a problem whole, whatever the schema for its status", async () =>
    expect(
      (await ask("Fastify", () => err({ _tag: "Gone" }), { schema: { 410: NAME_ONLY } })).body,
    ).toMatchObject({ code: "Gone" }));

  it("keeps a serializer and a format that the app has given the reply", async () => {
    const app = hosts.Fastify.create();
    const value = { ages: new Map([["ann", 4]]) };
    app.get(
      "/",
      hosts.Fastify.handle({}, (_request, own) => (own.type("application/x-v8").serializer(pack), ok(value))),
    );
    const { headers, rawPayload } = await app.inject("/");
    expect([headers["content-type"], unpack(rawPayload)]).toEqual(["application/x-v8", value]);
  });
});
