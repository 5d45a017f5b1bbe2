// `handle` and `respond` beside a native handler, under each setting and hook that touches a response. The system tests add plugins.
import fastifyCompress from "@fastify/compress";
import { getRequestListener } from "@hono/node-server";
import compression from "compression";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { compress } from "hono/compress";
import { setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { etag } from "hono/etag";
import { prettyJSON } from "hono/pretty-json";
import { secureHeaders } from "hono/secure-headers";
import { timing } from "hono/timing";
import { ok } from "upshot";
import { reply } from "upshot/http";
import { describe, expect, it } from "vitest";
import { hosts } from "../support/hosts.js";
import { NAME_ONLY, expectTwinsToAgree } from "../support/twins.js";

const hidden = (key, value) => (key === "passwordHash" ? undefined : value);
const using = (middleware) => ({ install: (app) => app.use(middleware) });
const setting = (name, value) => ({ install: (app) => app.set(name, value) });
const hook = (name, run) => ({ install: (app) => app.addHook(name, run) });
const schemas = (response) => ({ route: { schema: { response } } });
const wrapping = (method, change) =>
  using((_req, res, next) => {
    const original = res[method];
    res[method] = (body) => original.call(res, change(body));
    next();
  });

/** Installs a function that puts the number of its calls so far into what it returns. */
const counting = (install) => ({
  install(app) {
    let calls = 0;
    install(app, (data) => ({ calls: ++calls, data }));
  },
});
const IS_COUNTED = { body: expect.stringMatching(/^{"calls":1,/) };

/** Each set-up, with a sign in the answer to `/object` that it was at work. */
const SET_UPS = {
  Hono: {
    nothing: [{}, { headers: { "content-type": "application/json" } }],
    "a status from middleware": [
      { ...using((c, next) => (c.status(203), next())), setsStatus: true },
      { status: 203 },
    ],
    "cookies from middleware": [
      using((c, next) => (setCookie(c, "a", "1"), c.res, next())),
      { cookies: ["a=1; Path=/"] },
    ],
    "a wrapped c.json": [
      using((c, next) => {
        const { json } = c;
        // In Hono 5 it is a getter.
        Object.defineProperty(c, "json", { value: (data, ...rest) => json({ data }, ...rest) });
        return next();
      }),
      { body: expect.stringMatching(/^{"data"/) },
    ],
    onError: [
      { finish: (app) => app.onError((error, c) => c.json({ why: error.message }, error.status)) },
      {},
    ],
    etag: [using(etag()), { headers: { etag: expect.any(String) } }],
    cors: [using(cors()), { headers: { "access-control-allow-origin": "*" } }],
    compress: [
      { ...using(compress({ threshold: 0 })), headers: { "accept-encoding": "gzip" } },
      { headers: { "content-encoding": "gzip" } },
    ],
    prettyJSON: [
      using((c, next) => ((c.req.query = () => ""), prettyJSON()(c, next))),
      { body: expect.stringContaining("\n") },
    ],
    secureHeaders: [using(secureHeaders()), { headers: { "x-frame-options": "SAMEORIGIN" } }],
    timing: [using(timing()), { isTimed: true }],
  },
  Express: {
    nothing: [{}, { headers: { etag: expect.stringMatching(/^W/) } }],
    "a status from middleware": [
      { ...using((_req, res, next) => (res.status(203), next())), setsStatus: true },
      { status: 203 },
    ],
    "cookies from middleware": [
      using((_req, res, next) => (res.cookie("a", "1"), next())),
      { cookies: ["a=1; Path=/"] },
    ],
    "json replacer": [setting("json replacer", hidden), { body: '{"name":"a"}' }],
    "a list as json replacer": [setting("json replacer", ["name"]), { body: '{"name":"a"}' }],
    "a json replacer that counts its calls": [
      counting((app, count) => app.set("json replacer", (key, value) => (key === "" ? count(value) : value))),
      IS_COUNTED,
    ],
    "json escape": [setting("json escape", true), {}],
    "json spaces": [setting("json spaces", 2), { body: expect.stringContaining("\n") }],
    "a strong etag": [setting("etag", "strong"), { headers: { etag: expect.stringMatching(/^"/) } }],
    "its own etag": [setting("etag", (body) => `"${body.length}"`), { headers: { etag: '"36"' } }],
    "no etag": [setting("etag", false), {}],
    "a wrapped res.json": [
      wrapping("json", (data) => ({ data })),
      { body: expect.stringMatching(/^{"data"/) },
    ],
    "a wrapped res.send": [wrapping("send", (body) => `${body}\n`), { body: expect.stringMatching(/\n$/) }],
    "a res.json that throws": [wrapping("json", () => JSON.parse("{")), { status: 500 }],
    "app.response.json": [
      {
        install: (app) =>
          (app.response.json = function (data) {
            return this.send(JSON.stringify(data, hidden));
          }),
      },
      { body: '{"name":"a"}' },
    ],
    "error middleware": [
      { finish: (app) => app.use((error, _req, res, _next) => res.status(418).json(error.message)) },
      {},
    ],
    compression: [
      { ...using(compression({ threshold: 0 })), headers: { "accept-encoding": "gzip" } },
      { headers: { "content-encoding": "gzip" } },
    ],
  },
  Fastify: {
    nothing: [{}, { status: 200 }],
    "a status from a hook": [
      { ...hook("preHandler", async (_request, reply) => void reply.code(203)), setsStatus: true },
      { status: 203 },
    ],
    "cookies from a hook": [
      hook("onRequest", async (_request, reply) => void reply.header("set-cookie", "a=1")),
      { cookies: ["a=1"] },
    ],
    "a response schema": [schemas({ 200: NAME_ONLY }), { body: '{"name":"a"}' }],
    "schemas by range": [schemas({ "2xx": NAME_ONLY, "4xx": NAME_ONLY }), { body: '{"name":"a"}' }],
    "a default schema": [schemas({ default: NAME_ONLY }), { body: '{"name":"a"}' }],
    "a schema by content type": [
      schemas({ 200: { content: { "application/json": { schema: NAME_ONLY } } } }),
      { body: '{"name":"a"}' },
    ],
    "a schema that the value breaks": [schemas({ 200: { ...NAME_ONLY, required: ["id"] } }), { status: 500 }],
    setSerializerCompiler: [
      {
        ...schemas({ 200: NAME_ONLY }),
        install: (app) => app.setSerializerCompiler(() => (data) => JSON.stringify([data])),
      },
      { body: expect.stringMatching(/^\[/) },
    ],
    setReplySerializer: [
      { install: (app) => app.setReplySerializer((data) => JSON.stringify(data, hidden)) },
      { body: '{"name":"a"}' },
    ],
    "a serializer that counts its calls": [
      counting((app, count) => app.setReplySerializer((data) => JSON.stringify(count(data)))),
      IS_COUNTED,
    ],
    "a reply's own serializer that counts its calls, for another type": [
      {
        ...counting((app, count) =>
          app.addHook("preHandler", async (_request, reply) => {
            reply.type("text/x-counted").serializer((data) => JSON.stringify(count(data)));
          }),
        ),
        // It would serialize text too, which a reply sends as it is.
        skip: ["text"],
      },
      IS_COUNTED,
    ],
    preSerialization: [
      hook("preSerialization", async (_request, _reply, data) => ({ data })),
      { body: expect.stringMatching(/^{"data"/) },
    ],
    "a preSerialization that fails": [
      hook("preSerialization", () => Promise.reject(new Error("no"))),
      { status: 500 },
    ],
    onSend: [
      hook("onSend", async (_request, reply, body) => (reply.header("x-kind", typeof body), body)),
      { headers: { "x-kind": "string" } },
    ],
    onError: [
      hook("onError", async (_request, reply, error) => void reply.header("x-error", error.message)),
      {},
    ],
    setErrorHandler: [
      {
        install: (app) =>
          app.setErrorHandler(async (error, _request, reply) => (reply.code(418), { why: error.message })),
      },
      {},
    ],
    "@fastify/compress": [
      {
        install: (app) => app.register(fastifyCompress, { threshold: 0 }),
        headers: { "accept-encoding": "gzip" },
      },
      { headers: { "content-encoding": "gzip" } },
    ],
  },
};

const APPS = {
  Hono: {
    create: () => new Hono().onError((error, c) => c.text(error.message, 500)),
    listenerOf: (app) => getRequestListener(app.fetch),
  },
  // Express's last handler would log each error, and send a stack that differs between the two.
  Express: {
    create: () => express(),
    finish: (app) => app.use((error, _req, res, _next) => res.status(error.status ?? 500).end(error.message)),
    listenerOf: (app) => app,
  },
  Fastify: { create: () => Fastify(), listenerOf: async (app) => (await app.ready()).routing },
};

describe.each(Object.keys(SET_UPS))("handle on %s answers as a native handler does", (name) => {
  const { listenerOf, ...app } = APPS[name];

  it.each(Object.entries(SET_UPS[name]))("with %s", async (_what, [setUp, sign]) => {
    const library = { ...hosts[name], ok, reply, listenerOf };
    expect((await expectTwinsToAgree(name, library, { ...app, ...setUp })).object).toMatchObject(sign);
  });
});
