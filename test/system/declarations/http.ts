// The same for the web layer.
import type { Response } from "express";
import type { FastifyReply } from "fastify";
import { type Context, Hono } from "hono";
import { Result, type ResultLike, defineError, err, ok } from "upshot";
import { createClient, fromPlain } from "upshot/client";
import * as express from "upshot/express";
import * as fastify from "upshot/fastify";
import * as hono from "upshot/hono";
import {
  type ErrorMapFor,
  type Route,
  apiKey,
  bearer,
  guard,
  health,
  openapi,
  rateLimit,
  reply,
  resource,
  route,
  scope,
  toPlain,
  toResponse,
} from "upshot/http";
import { type ZodType, z } from "zod";

class Gone extends defineError("Gone", { message: (f: { id: number }) => `no ${f.id}` }) {}
const errors = { Gone: { status: 404, expose: ["id"] } } as const;

export const withBody = <S extends ZodType>(body: S) => route("POST /", { body, handler: () => ok(1) });
export const withQuery = <S extends ZodType>(query: S) =>
  route("GET /:id", {
    query,
    params: z.object({ id: z.int() }),
    errors,
    handler: () => err(new Gone({ id: 1 })),
  });
export const withRest = <S extends ZodType>(schema: S) =>
  route("GET /:id", {
    params: schema,
    headers: schema,
    output: z.unknown(),
    handler: ({ params }) => ok(params),
  });
export const withOutput = <S extends ZodType<{ id: number }, { id: number }>>(body: S) =>
  route("POST /", { body, output: z.unknown(), handler: ({ body }) => ok(body) });
export const withSuccess = <T>(load: () => Result<T, Gone>) =>
  route("GET /", { output: z.unknown(), errors, handler: load });
export const withField = <T extends string>(name: T) =>
  route("GET /", { output: z.unknown(), handler: () => ok({ name }) });
export const withPath = <Name extends string>(name: Name) => route(`GET /${name}`, { handler: () => ok(1) });
export const under = <Prefix extends `/${string}`>(prefix: Prefix) => scope(prefix, { errors });
export const underRoute = <Prefix extends `/${string}`>(prefix: Prefix) =>
  under(prefix).route("GET /a", { handler: () => ok(1) });
export const collection = <S extends ZodType>(body: S) =>
  resource("/notes", { create: { body, handler: () => ok(1) }, show: { handler: () => ok("") } });

export const guards = <User>(user: User) =>
  [
    guard({ check: () => ok({ user }) }),
    bearer(() => ok({ user })),
    apiKey("x-key", () => ok({ user })),
    rateLimit(null!),
    hono.hostGuard({ check: () => ok({ user }) }),
    express.hostGuard({ check: () => ok({ user }) }),
    fastify.hostGuard({ check: () => ok({ user }) }),
  ] as const;
export const guarded = <User>(user: User) => scope("/me", { guards: [bearer(() => ok({ user }))] });
export const verified = <R extends ResultLike<{ user: string }, never>>(verify: () => R) => bearer(verify);

export const replies = <T, Status extends number>(
  value: T,
  status: Status,
  source: AsyncIterable<Result<T, Gone>>,
) =>
  [
    reply.json(value, { status }),
    reply.json(value, { status: 204 }),
    reply.created(value),
    reply.text(""),
    reply.html``,
    reply.binary(new Blob()),
    reply.events(source),
    reply.redirect("/"),
    reply.noContent(),
  ] as const;
export const events = <Source extends AsyncIterable<Result<unknown, unknown>>>(source: Source) =>
  reply.events(source);
export const answered = <T>(result: Result<T, Gone>, count: Result<number, Gone>) =>
  [toPlain(result, errors), fromPlain(toPlain(result, errors)), toResponse(count, errors)] as const;
export const handlers = (load: () => Result<number, Gone>) =>
  [
    hono.handle(errors, load),
    express.handle(errors, load),
    fastify.handle(errors, load),
    hono.websocket(null!, {}),
  ] as const;
export const served = () =>
  [hono, express, fastify].map(({ mount, fallback }) => [mount.length, fallback.length]);
export const documented = (routes: Route[]) =>
  [openapi(routes, { title: "", version: "" }), health()] as const;
export const client = <Routes extends readonly Route[]>() => createClient<Routes>("");
export const called = <S extends ZodType>(body: S) =>
  client<[ReturnType<typeof withQuery<ZodType<{ a: 1 }>>>]>()("GET /:id", {
    params: { id: 1 },
    query: { a: 1 },
  }).map(() => body);
export const { route: aliased, scope: scoped, resource: resourceful } = scope("/v1");

const observe = () => undefined;
export const plainly = <R extends ResultLike, const Errors, Keys extends string>(
  result: R,
  map: ErrorMapFor<R, Errors, Keys>,
) => toPlain(result, map, { observe });
export const asResponse = <R extends ResultLike, const Errors, Keys extends string>(
  result: R,
  map: ErrorMapFor<R, Errors, Keys>,
) => toResponse(result, map, { observe });
export const onHono = <R extends ResultLike, const Errors, Keys extends string>(
  c: Context,
  result: R,
  map: ErrorMapFor<R, Errors, Keys>,
) => hono.respond(c, result, map, { observe });
export const onExpress = <R extends ResultLike, const Errors, Keys extends string>(
  res: Response,
  result: R,
  map: ErrorMapFor<R, Errors, Keys>,
) => express.respond(res, result, map, { observe });
export const onFastify = <R extends ResultLike, const Errors, Keys extends string>(
  own: FastifyReply,
  result: R,
  map: ErrorMapFor<R, Errors, Keys>,
) => fastify.respond(own, result, map, { observe });
export const app = (load: () => Result<{ at: Date }, Gone>) =>
  new Hono()
    .get("/", (c) => hono.respond(c, load(), errors))
    .get("/wrapped", (c) => onHono(c, load(), errors));
