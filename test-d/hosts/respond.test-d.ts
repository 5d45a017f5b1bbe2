import express, { type Response as ExpressResponse } from "express";
import Fastify from "fastify";
import { type Context, Hono } from "hono";
import { type InferResponseType, hc } from "hono/client";
import type { UnofficialStatusCode } from "hono/utils/http-status";
import { expectType } from "tsd";
import { type AsyncResult, type ResultLike, ok } from "upshot";
import * as onExpress from "upshot/express";
import * as onFastify from "upshot/fastify";
import { respond } from "upshot/hono";
import { type ErrorMapFor, type ResponseOptions, type ToResponseOptions, reply, toPlain, toResponse } from "upshot/http";

type SoldOut = { _tag: "SoldOut"; left: number; supplier: string };
declare const order: (item: string) => AsyncResult<{ at: Date }, SoldOut>;
const errors = { SoldOut: { status: 409, expose: ["left"] } } as const;
const shared = { observe() {} } satisfies ResponseOptions;

const app = new Hono<{ Variables: { user: string } }>()
  .get("/plain/:item", (c) => respond(c, order(c.req.param("item")), errors, shared))
  .get("/created", (c) => respond(c, order(c.get("user")), errors, { status: 201 }))
  .get("/rendered", (c) => respond(c, order(""), errors, { render: (_problem, _error, c) => ({ user: expectType<string>(c.get("user")) }) }))
  .get("/headers", (c) => respond(c, order(""), { SoldOut: { status: 409, headers: (e) => ({ left: e.left.toFixed() }) } }));
const api = hc<typeof app>("");

const plain = await api.plain[":item"].$get({ param: { item: "figs" } });
if (plain.ok) expectType<{ at: string }>(await plain.json());
else expectType<[409, { left: number }]>([plain.status, (await plain.json()).data]);
expectType<201 | 409>((await api.created.$get()).status);

declare const rendered: InferResponseType<typeof api.rendered.$get, 200>;
expectType<{ at: string }>(rendered);
const legacy = await api.rendered.$get();
if (legacy.status === 409) expectType<unknown>(await legacy.json());

declare const c: Context;
// @ts-expect-error SoldOut is left out
respond(c, order(""), {});
// @ts-expect-error JSON cannot carry a Map
respond(c, ok(new Map()), {});
// @ts-expect-error it is no success status
respond(c, ok(), {}, { status: 404 });
// @ts-expect-error every bug goes to the framework
respond(c, ok(), {}, { rethrow: true });
// @ts-expect-error a misspelt field
respond(c, order(""), { SoldOut: { status: 409, headers: (e) => ({ left: e.lft }) } });
// @ts-expect-error hc could not show this status
app.get("/", (c) => respond(c, order(""), { SoldOut: 499 }));
app.get("/", (c) => respond(c, order(""), { SoldOut: 499 as UnofficialStatusCode }));

// The success fits the declared body, and a problem need not.
declare const res: ExpressResponse<{ at: Date; state?: "open" | "sent" }>;
onExpress.respond(res, order(""), errors);
onExpress.respond(res, ok({ at: new Date(), state: "open" }), {}); // since 5.9
onExpress.respond(
  res,
  order("").map((body) => reply.created(body)),
  errors,
);
onExpress.respond(res, ok(reply.redirect("/")), {});
onExpress.respond(
  res,
  order("").map(() => res),
  errors,
);
// @ts-expect-error the success does not fit
onExpress.respond(res, ok({ at: 7 }), {});
// @ts-expect-error nor does it in a reply
onExpress.respond(res, ok(reply.created({ at: 7 })), {});
// @ts-expect-error SoldOut is left out
express().get("/:item", (req, res) => onExpress.respond(res, order(req.params.item), {}));

Fastify().get<{ Reply: { at: Date } }>("/", (_request, own) => onFastify.respond(own, order(""), errors));
Fastify({ http2: true }).get("/", async (_request, own) => onFastify.respond(own, ok(own.send("")), {}));
// @ts-expect-error the success does not fit
Fastify().get<{ Reply: { at: string } }>("/", (_request, own) => onFastify.respond(own, order(""), errors));
type ByStatus = { Reply: { 200: { at: Date }; "4xx": { why: string }; 204: null } };
Fastify().get<ByStatus>("/", (_request, own) => onFastify.respond(own, order(""), errors));
Fastify().get<ByStatus>("/", (_request, own) => onFastify.respond(own.code(204), ok(), {}));
// @ts-expect-error the success fits no status
Fastify().get<ByStatus>("/", (_request, own) => onFastify.respond(own, ok({ at: 7 }), {}));
// @ts-expect-error it is no reply of Fastify's
onFastify.respond(res, ok(), {});

// A generic wrapper checks each map, and keeps the types.
function wrapped<R extends ResultLike, const Errors, Keys extends string>(result: R, map: ErrorMapFor<R, Errors, Keys>) {
  return { plain: toPlain(result, map), response: toResponse(result, map), typed: respond(c, result, map) };
}
const through = wrapped(order(""), errors);
expectType<Promise<Response>>(through.response);
const sent = await through.plain;
if (!sent.ok && sent.error.code === "SoldOut") expectType<{ left: number }>(sent.error.data);
// @ts-expect-error SoldOut is left out
wrapped(order(""), {});

export const withBody = <Body, R extends ResultLike<Body>, const Errors, Keys extends string>(res: ExpressResponse<Body>, result: R, map: ErrorMapFor<R, Errors, Keys>) =>
  onExpress.respond(res, result, map, shared);

// Options that are declared for one border fit another.
declare const forFetch: ToResponseOptions;
onExpress.handle({}, () => ok(), forFetch);
toResponse(ok(), {}, { ...forFetch, render: (_problem, _error, request) => expectType<Request | undefined>(request) });
