import express from "express";
import Fastify, { type FastifyRequest } from "fastify";
import { type Context, Hono } from "hono";
import { expectType } from "tsd";
import { type Result, ok } from "upshot";
import * as onExpress from "upshot/express";
import * as onFastify from "upshot/fastify";
import * as onHono from "upshot/hono";
import type { NotFound } from "../errors/fixtures.js";

declare const load: (id: unknown) => Result<number, NotFound>;

const hono = new Hono<{ Variables: { user: string } }>().basePath("/api");
hono.get(
  "/:id",
  onHono.handle({ NotFound: { status: 404, headers: (e) => ({ id: e.id }) } }, (c) => load(c.req.param("id"))),
);
// prettier-ignore
// @ts-expect-error NotFound is left out
hono.get("/:id", onHono.handle({}, (c) => load(c.req.param("id"))));
// prettier-ignore
// @ts-expect-error a misspelt field
onHono.handle({ NotFound: { status: 404, expose: ["idd"] } }, function* (c) {
  yield* load(c);
});
hono.get(
  "/:id",
  onHono.handle({ _: 500 }, (c: Context<{ Variables: { user: string } }, "/api/:id">) => load(expectType<string>(c.get("user") + c.req.param("id")))),
);
onHono.mount(hono, []);

express().get(
  "/:id",
  onExpress.handle({ NotFound: 404 }, (req: express.Request<{ id: string }>) => load(req.params.id)),
);
// prettier-ignore
// @ts-expect-error NotFound is left out
express().get("/:id", onExpress.handle({}, (req) => load(req.params.id)));
onExpress.mount(express(), []);
onExpress.mount(express.Router(), []);

Fastify().get(
  "/:id",
  onFastify.handle({ NotFound: 404 }, (request: FastifyRequest<{ Params: { id: string } }>) => load(request.params.id)),
);
Fastify().get<{ Params: { id: string } }>(
  "/:id",
  onFastify.handle({ NotFound: 404 }, (request) => load(expectType<string>(request.params.id))),
);
// prettier-ignore
// @ts-expect-error NotFound is left out
Fastify().get("/:id", onFastify.handle({}, (request) => load(request.params)));
onFastify.mount(Fastify({ http2: true }), []);

// A handler that answers by itself.
declare const file: NodeJS.ReadableStream;
onExpress.handle({ NotFound: 404 }, (req, res) => load(req.params.id).map(() => res.status(206)));
onExpress.handle({}, (req, res) => (req.query.raw ? ok(file.pipe(res)) : ok({ id: 7 })));
onFastify.handle({}, async (_request, reply) => ok(reply.code(206).send(file)));
onFastify.handle({}, (_request, reply) => ok(file.pipe(reply.hijack().raw)));
// @ts-expect-error only the response itself stands for an answer
onExpress.handle({}, (_req, res) => ok({ res }));
// @ts-expect-error the request is no answer
onExpress.handle({}, (req) => ok(req));
