import type { FastifyReply } from "fastify";
import type { ErrorMap } from "../../http/error-map.js";
import { serveResult } from "../../http/handle.js";
import type { ErrorMapFor, ResultWithBody } from "../../http/handler.js";
import type { RespondOptions } from "../../http/options.js";
import { FastifyHandlerExchange } from "./handler-exchange.js";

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
export function respond<Body, Req, R extends ResultWithBody<Body>, const Errors, Keys extends string>(
  reply: { readonly request: Req; send(...args: [payload: Body]): unknown; hijack(): unknown },
  result: R,
  errors: ErrorMapFor<R, Errors, Keys>,
  options?: RespondOptions<NoInfer<Req>>,
): Promise<void>;
export async function respond(
  given: unknown,
  result: unknown,
  errors: ErrorMap,
  options: RespondOptions<never> = {},
): Promise<void> {
  // The signature names only the members that its types are read from.
  const reply = given as FastifyReply;
  const exchange = new FastifyHandlerExchange(reply.request, reply);
  try {
    const sending = serveResult(exchange, result, errors, options);
    if (sending) await sending;
  } catch (bug) {
    // A rejection would end the process if the handler has dropped this promise. But `send` takes only an Error for a failure.
    if (!(bug instanceof Error)) throw bug;
    if (reply.sent) exchange.recordError(bug);
    else reply.send(bug);
  }
  // If this resolved while the answer is still in a hook, Fastify would send an empty one.
  if (!reply.sent) await reply;
}
