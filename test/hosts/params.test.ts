// A handler's params are the ones that the host matched and its middleware saw, or the request is refused.
import { once } from "node:events";
import { get } from "node:http";
import express from "express";
import fc from "fast-check";
import Fastify from "fastify";
import { Hono } from "hono";
import { RegExpRouter } from "hono/router/reg-exp-router";
import { TrieRouter } from "hono/router/trie-router";
import { ok } from "upshot";
import { route } from "upshot/http";
import { beforeAll, describe, expect, it } from "vitest";
import { hosts, send } from "../support/hosts.js";

const PATHS = ["/users/:id", "/o/:org/m/:id"];

/** Adds the host's own kind of middleware, which shows `see` the params that it has. */
const watchers = {
  Hono: (app, see) => PATHS.forEach((path) => app.use(path, (c, next) => (see(c.req.param()), next()))),
  Express: (app, see) => PATHS.forEach((path) => app.all(path, (req, _, next) => (see(req.params), next()))),
  Fastify: (app, see) => app.addHook("preHandler", async (request) => void see(request.params)),
};

const fastify = (routerOptions) => () => Fastify({ routerOptions });
const setUps = [
  ["Hono", "as it comes", () => new Hono()],
  ["Hono", "not strict", () => new Hono({ strict: false })],
  ["Hono", "with the trie router", () => new Hono({ router: new TrieRouter() })],
  ["Hono", "with the RegExp router", () => new Hono({ router: new RegExpRouter() })],
  ["Express", "as it comes", () => express()],
  ["Express", "strict", () => express().enable("strict routing").enable("case sensitive routing")],
  ["Fastify", "as it comes", fastify({})],
  ["Fastify", "ignoring slashes", fastify({ ignoreDuplicateSlashes: true, ignoreTrailingSlash: true })],
  ["Fastify", "with semicolons", fastify({ useSemicolonDelimiter: true, caseSensitive: false })],
];

const value = fc
  .array(
    fc.oneof(
      { weight: 3, arbitrary: fc.constantFrom("1", "2", "Ab", "%2F", "%25", "%41", "%C3%A9", "%23", "+") },
      fc.constantFrom("#", "#/2", ";", ";a=/2", ".", "..", "%2e%2e", "%", "%FF", "%3F", "\\", "?", "?a=/2"),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((pieces) => pieces.join(""));
const slash = fc.oneof({ weight: 9, arbitrary: fc.constant("/") }, fc.constantFrom("//", "/./", "/x/../"));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((pieces) => pieces.join(""));
const target = joined(
  fc.constantFrom("", "", "", "http://127.0.0.1"),
  fc.constantFrom("", "/v1/acme"),
  fc.oneof(joined(slash, "users", slash, value), joined("/o", slash, value, slash, "m", slash, value)),
  fc.constantFrom("", "", "", "", "/", "//", "/.", "/..", "#/2", "/#/3/m/4", ";/2", "?a=/2"),
);

describe.each(setUps)("%s, %s", (name, _setUp, create) => {
  let url, seen, handled;

  beforeAll(async () => {
    const host = hosts[name];
    const app = create();
    const handler = ({ params }) => ok((handled = params));
    const routes = PATHS.map((path) => route(`GET ${path}`, { handler }));
    const fill = (each) => {
      watchers[name](each, (params) => (seen = { ...params }));
      host.mount(each, routes);
    };
    fill(app);
    host.nest(app, "/v1/:tenant", fill);
    url = await host.start(app);
  });

  it("gives a handler the params that middleware saw, whatever the target", async () => {
    let served = 0;
    await fc.assert(
      fc.asyncProperty(target, async (path) => {
        seen = handled = undefined;
        const [{ statusCode: status }] = await once(
          get(url, { path }, (response) => response.resume()),
          "response",
        );
        expect(handled ? [200] : [400, 404]).toContain(status);
        if (!handled) return;
        served++;
        const { tenant: _, ...own } = seen;
        expect(handled).toEqual(own);
      }),
      { numRuns: 200 },
    );
    expect(served).toBeGreaterThan(20);
  });

  it.each(["/users/1#", "/users/1?a=1#&a=2", "/users/%FF", "/users/%E0%A4%A", "/users/%%34%31"])(
    "refuses %s",
    async (path) => expect((await send(url, `GET ${path}`)).status).toBe(400),
  );

  it("lets no fragment carry another id past middleware", async () => {
    handled = undefined;
    const { body } = await send(url, "GET /users/1#/2");
    expect([handled, body.id]).toEqual([undefined, undefined]);
  });

  it("decodes a param once", async () => {
    expect((await send(url, "GET /users/%2541%2F%23")).body).toEqual({ id: "%41/#" });
  });
});

it("reads past a doubled slash as Fastify does", async () => {
  const app = Fastify({ routerOptions: { ignoreDuplicateSlashes: true } });
  hosts.Fastify.mount(app, [route("GET /o/:org/m/:id", { handler: ({ params }) => ok(params) })]);
  const { body } = await send(await hosts.Fastify.start(app), "GET /o/acme//m/7");
  expect(body).toEqual({ org: "acme", id: "7" });
});
