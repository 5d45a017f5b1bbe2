import { expectType } from "tsd";
import { type AsyncResult, type Context, type Result, matchError, ok } from "upshot";
import { type ApiError, type NetworkError, type UnexpectedResponse, createClient } from "upshot/client";
import { bearer, reply, route, scope } from "upshot/http";
import { z } from "zod";
import type { NotFound, StoreDown } from "../errors/fixtures.js";

declare const load: () => Result<{ at: Date; tags: [string, Date]; note?: string; run(): void }, NotFound | Context<StoreDown>>;
interface Tree {
  at: Date;
  children: Tree[];
}
declare const tree: Tree;

const v1 = scope("/v1", { guards: [bearer(() => ok())], errors: { AppError: 500, StoreError: 503 } });
export const routes = [
  route("GET /", { handler: () => ok(reply.text("hi")) }),
  route("GET /tree", { handler: () => ok(tree) }),
  route("GET /other", { errors: { _: 400 }, handler: load }),
  ...v1.resource("/orders", {
    show: { params: z.object({ id: z.int() }), errors: { NotFound: { status: 404, expose: ["id"] } }, handler: load },
    create: { body: z.object({ item: z.string() }), handler: ({ body }) => ok(reply.created(body)) },
    update: { output: z.object({ at: z.date() }), handler: () => ok({ at: new Date(), secret: 1 }) },
    destroy: { handler: () => ok() },
  }),
];
const api = createClient<typeof routes>("");

type Always = ApiError<"InternalError", 500, undefined> | ApiError<"TimedOut", 504, undefined> | NetworkError | UnexpectedResponse;

expectType<AsyncResult<string, Always>>(api("GET /"));
expectType<Always | ApiError<"Other", 400, undefined>>(await api("GET /other").unwrapErr());
expectType<string | undefined>((await api("GET /tree").unwrap()).children[0]?.children[0]?.at);
expectType<{ item: string }>(await api("POST /v1/orders", { body: { item: "figs" } }).unwrap());
expectType<{ at: string }>(await api("PATCH /v1/orders/:id", { params: { id: "a" } }).unwrap());
expectType<undefined>(await api("DELETE /v1/orders/:id", { params: { id: 7 }, signal: AbortSignal.abort() }).unwrap());

const shown = api("GET /v1/orders/:id", { params: { id: 7 } });
expectType<{ at: string; tags: [string, string]; note?: string }>(await shown.unwrap());
matchError(await shown.unwrapErr(), {
  NotFound: (e) => expectType<ApiError<"NotFound", 404, { id: number }>>(e),
  StoreError: (e) => expectType<503>(e.status),
  Unauthorized: (e) => expectType<401>(e.status),
  ApiError: (e) => expectType<"InternalError" | "TimedOut" | "MalformedRequest" | "ValidationFailed">(e._tag),
  NetworkError: () => 0,
  UnexpectedResponse: () => 0,
});

// @ts-expect-error a wrong path
api("GET /orders");
// @ts-expect-error an action that the resource lacks
api("GET /v1/orders");
// @ts-expect-error a missing param
api("GET /v1/orders/:id");
// @ts-expect-error a param of the wrong type
api("GET /v1/orders/:id", { params: { id: "7" } });
// @ts-expect-error a wrong body
api("POST /v1/orders", { body: { item: 1 } });
// @ts-expect-error a missing body
api("POST /v1/orders", {});
// @ts-expect-error a body where none is taken
api("GET /", { body: {} });
