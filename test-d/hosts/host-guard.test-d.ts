import express, { type Request } from "express";
import Fastify, { type FastifyBaseLogger, type FastifyRequest } from "fastify";
import { type Context, Hono } from "hono";
import { expectType } from "tsd";
import { err, ok } from "upshot";
import * as onExpress from "upshot/express";
import * as onFastify from "upshot/fastify";
import * as onHono from "upshot/hono";
import { type MountOptions, type ResponseOptions, scope } from "upshot/http";

type Env = { Variables: { user?: { name: string } }; Bindings: { DB: Map<string, number> } };

const session = onHono.hostGuard({ check: (c: Context<Env>) => (c.var.user ? ok({ user: c.var.user, db: c.env.DB }) : err({ _tag: "SignedOut" })) });
const caller = onExpress.hostGuard({ check: (request, response) => ok({ ip: request.ip, isSent: response.headersSent }) });
const logged = onFastify.hostGuard({ check: (request, reply) => ok({ log: request.log, took: reply.elapsedTime }) });

scope("", { guards: [session] }).route("GET /", {
  errors: { SignedOut: 401 },
  handler: ({ context }) => ok(expectType<{ user: { name: string }; db: Map<string, number> }>(context)),
});
scope("", { guards: [caller] }).route("GET /", { handler: ({ context }) => ok(expectType<{ ip: string | undefined; isSent: boolean }>(context)) });
scope("", { guards: [logged] }).route("GET /", { handler: ({ context }) => ok(expectType<FastifyBaseLogger>(context.log)) });
// @ts-expect-error the guard's error is not mapped
scope("", { guards: [session] }).route("GET /", { handler: () => ok() });

onHono.mount(new Hono<Env>(), [], { observe: (_event, c) => expectType<Map<string, number>>(c.env.DB) });
onHono.fallback(new Hono<Env>().basePath("/v1"), { observe: (_event, c) => expectType<Context<Env>>(c) });
onExpress.mount(express(), [], { observe: (_event, request) => expectType<Request>(request) });
onFastify.fallback(Fastify(), { observe: (_event, request) => expectType<FastifyRequest>(request) });

declare const shared: ResponseOptions & MountOptions;
onHono.mount(new Hono(), [], shared);
onExpress.handle({}, () => ok(), shared);
onFastify.mount(Fastify(), [], shared);
