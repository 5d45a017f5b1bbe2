// A native handler beside its twins with `handle` and `respond`, in three apps that are set up alike. The native one is the right answer.
import { once } from "node:events";
import { request } from "node:http";
import fc from "fast-check";
import { expect } from "vitest";
import { Product, impureValues } from "./impure.js";
import { listen } from "./hosts.js";

class User {
  name = "<Ada> & co";
  passwordHash = "secret";
  joined = new Date(0);
}
const failure = (status) =>
  Object.assign(new Error("no such user"), { status, statusCode: status, stack: "here" });

const GENERATED = fc.sample(
  fc.jsonValue().filter((value) => typeof value !== "string"),
  { seed: 1, numRuns: 6 },
);

/** What a handler does. `make` builds its JSON for each request. `status` and `headers` go through the framework's own API, on both sides. */
const CASES = {
  object: { json: { name: "a", passwordHash: "secret" } },
  instance: { json: new User() },
  list: { json: [new User()] },
  null: { json: null },
  number: { json: 0 },
  toJSON: { json: { toJSON: () => ({ name: "b", passwordHash: "secret" }) } },
  large: { json: { name: "é".repeat(3000) } },
  later: { json: { name: "a", passwordHash: "secret" }, isAsync: true },
  created: { json: new User(), status: 201, headers: { location: "/users/1", "set-cookie": "last=1" } },
  "own-type": { json: new User(), headers: { "content-type": "application/vnd.api+json" } },
  "own-etag": { json: new User(), headers: { etag: '"7"', "cache-control": "no-transform" } },
  "status-404": { json: new User(), status: 404 },
  "reply-202": { json: new User(), status: 202, headers: { "retry-after": "5" }, inReply: true },
  accepted: { status: 202 },
  nothing: {},
  text: { text: "é".repeat(3000), status: 201 },
  bytes: { bytes: Buffer.from([0, 255, 1]) },
  throws: { throws: failure(404) },
  rejects: { throws: failure(401), isAsync: true },
  "status-then-rejects": { throws: new Error("a bug"), status: 409, isAsync: true },
  model: { make: () => new Product(1999) },
  models: { make: () => ({ name: [new Product(1999)], tags: ["a"] }), isAsync: true },
  ...Object.fromEntries(GENERATED.map((json, index) => [`generated-${index}`, { json }])),
  ...Object.fromEntries(
    fc.sample(impureValues, { seed: 1, numRuns: 6 }).map((make, index) => [`impure-${index}`, { make }]),
  ),
};
CASES["status-then-rejects"].throws.stack = "here";

const [TEXT, BYTES] = ["text/plain; charset=utf-8", "application/octet-stream"];

/** For each framework: how a handler sets a status and a header, how it answers, and how the app is served. */
const FRAMEWORKS = {
  Hono: {
    setStatus: ([c], status) => c.status(status),
    setHeader: ([c], name, value) => c.header(name, value, { append: name === "set-cookie" }),
    json: ([c], value) => c.json(value),
    body: ([c], body, type) => c.newResponse(body, undefined, type && { "Content-Type": type }),
    route: (app, path, handler) => app.get(path, handler),
  },
  Express: {
    setStatus: ([, res], status) => res.status(status),
    setHeader: ([, res], name, value) => res[name === "set-cookie" ? "append" : "set"](name, value),
    json: ([, res], value) => void res.json(value),
    body: ([, res], body, type) => void (type ? res.type(type).send(body) : res.end()),
    // Express 4 does not hear of a rejection by itself.
    native: (handler) => (req, res, next) => handler(req, res)?.catch(next),
    route: (app, path, handler) => app.get(path, handler),
  },
  Fastify: {
    setStatus: ([, reply], status) => reply.code(status),
    setHeader: ([, reply], name, value) => reply.header(name, value),
    json: (_, value) => value,
    body: ([, reply], body, type) => (type ? reply.type(type).send(body) : reply.send()),
    route: (app, path, handler, options) => app.get(path, { ...options }, handler),
  },
};

const jsonOf = ({ make, json }) => (make ? make() : json);

function handlersOf(name, { handle, respond, ok, reply }, each, setUp) {
  const { setStatus, setHeader, json, body, native = (handler) => handler } = FRAMEWORKS[name];
  function begin(args, { status, headers = {}, throws }) {
    if (status) setStatus(args, status);
    for (const entry of Object.entries(headers)) setHeader(args, ...entry);
    if (throws) throw throws;
  }
  function natively(...args) {
    begin(args, each);
    if (each.make || "json" in each) return json(args, jsonOf(each));
    if (each.text ?? each.bytes) return body(args, each.text ?? each.bytes, each.text ? TEXT : BYTES);
    if (!each.status && !setUp.setsStatus) setStatus(args, 204);
    return body(args, null);
  }
  function asResult(...args) {
    if (each.inReply) return ok(reply.json(each.json, each));
    begin(args, each);
    return ok(each.text ? reply.text(each.text) : each.bytes ? reply.binary(each.bytes) : jsonOf(each));
  }
  const timed = (handler) => (each.isAsync ? async (...args) => (await null, handler(...args)) : handler);
  return {
    native: native(timed(natively)),
    twin: handle({}, timed(asResult), { rethrow: "throws" in each }),
    responding: (...args) => respond(args[name === "Hono" ? 0 : 1], timed(asResult)(...args), {}),
  };
}

/** All of a response, but for what differs each time: the date, a session's id and a duration. */
async function fetchWhole(url, path, method, headers) {
  const [response] = await once(request(url, { path, method, headers }).end(), "response");
  const { date, "server-timing": timing, "set-cookie": cookies, ...others } = response.headers;
  const body = Buffer.concat(await response.toArray()).toString("latin1");
  const names = cookies?.map((cookie) => cookie.replace(/(?<=^(connect.sid|sessionId)=)[^;]*/, ""));
  return {
    status: response.statusCode,
    headers: others,
    cookies: names,
    isTimed: timing !== undefined,
    body,
  };
}

/**
 * Expects the same answers from each app, to each case and each kind of request. `setUp` has `create()`, and may have
 * `install(app)`, `finish(app)` for after the routes, the options of each `route`, the `headers` of each request, and
 * `setsStatus` if its middleware does. `skip` names cases that the manual lists as differences.
 * `library` has upshot's `handle`, `respond`, `ok` and `reply`, and `listenerOf(app)`. Returns the twin's answer to a plain GET.
 */
export async function expectTwinsToAgree(name, library, setUp) {
  const urls = {};
  for (const side of ["native", "twin", "responding"]) {
    const app = setUp.create();
    await setUp.install?.(app);
    for (const [path, each] of Object.entries(CASES)) {
      FRAMEWORKS[name].route(app, `/${path}`, handlersOf(name, library, each, setUp)[side], setUp.route);
    }
    setUp.finish?.(app);
    urls[side] = await listen(await library.listenerOf(app));
  }

  async function compare(path, method, more) {
    const headers = { ...setUp.headers, ...more };
    const [native, twin, responding] = await Promise.all(
      Object.values(urls).map((url) => fetchWhole(url, `/${path}`, method, headers)),
    );
    expect(twin, `${method} /${path} ${JSON.stringify(headers)}`).toEqual(native);
    expect(responding, `respond: ${method} /${path} ${JSON.stringify(headers)}`).toEqual(native);
    return twin;
  }
  const answers = {};
  for (const path of Object.keys(CASES).filter((each) => !setUp.skip?.includes(each))) {
    answers[path] = await compare(path, "GET");
    await compare(path, "HEAD");
    await compare(path, "GET", { "accept-encoding": "gzip", origin: "https://shop.test" });
    if (answers[path].headers.etag) {
      await compare(path, "GET", { "if-none-match": answers[path].headers.etag });
    }
  }
  return answers;
}

export const NAME_ONLY = { type: "object", properties: { name: { type: "string" } } };
