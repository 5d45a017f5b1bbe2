import type { FastifyReply } from "fastify";
import { whenReady } from "../../core/thenable.js";
import type { ErrorMap } from "../../http/error-map.js";
import { serveResult } from "../../http/handle.js";
import type { ErrorMapFor, ResultWithBody } from "../../http/handler.js";
import type { RespondOptions } from "../../http/options.js";
import { droppable } from "../node-http/droppable.js";
import { FastifyHandlerExchange } from "./handler-exchange.js";

/** The bodies of a route whose type lists them by status, as in `Reply: { 200: User; "4xx": Problem }`. */
// prettier-ignore
type ByStatus<Body> =
  Body extends object
    ? number extends keyof Body ? never : keyof Body extends number | `${number}xx` ? Body[keyof Body] : never
    : never;

/**
 * Answers with a Result from inside a Fastify handler, which keeps its own types. Return what this returns. The success
 * must fit the body type of `reply`. A bug goes to the app's error handler.
 *
 * @example
 * import Fastify from "fastify";
 *
 * Fastify().get("/stock", (request, reply) =>
 *   respond(reply, request.id ? ok(3) : err({ _tag: "SoldOut" }), { SoldOut: 409 }),
 * );
 */
export function respond<
  Body,
  Req,
  R extends ResultWithBody<Body | ByStatus<Body>>,
  const Errors,
  Keys extends string,
>(
  reply: { readonly request: Req; send(...args: [payload: Body]): unknown; hijack(): unknown },
  result: R,
  errors: ErrorMapFor<R, Errors, Keys>,
  options?: RespondOptions<NoInfer<Req>>,
): Promise<void>;
export function respond(
  given: unknown,
  result: unknown,
  errors: ErrorMap,
  options: RespondOptions<never> = {},
): Promise<void> {
  // The signature names only the members that its types are read from.
  const reply = given as FastifyReply;
  const exchange = new FastifyHandlerExchange(reply.request, reply);
  // If this resolved while the answer is still in a hook, Fastify would send an empty one. A reply can be awaited.
  const send = (): unknown =>
    whenReady(serveResult(exchange, result, errors, options), () => (reply.sent ? undefined : reply));

  return droppable(send, (bug) => {
    if (reply.sent) exchange.recordError(bug);
    // `send` takes only an Error for a failure.
    else reply.send(bug instanceof Error ? bug : new Error("Rejected promise", { cause: bug }));
  });
}
