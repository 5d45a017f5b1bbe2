import type { FastifyReply, FastifyRequest } from "fastify";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/error-map.js";
import { serveHandler } from "../../http/handle.js";
import type { Handler, HandlerMapFor, OwnResponse } from "../../http/handler.js";
import type { HandleOptions } from "../../http/options.js";
import { detach } from "./exchange.js";
import { FastifyHandlerExchange } from "./handler-exchange.js";

/**
 * Makes one Fastify handler from a function that returns a Result, or from a generator function. If the function
 * answers through `reply` by itself, it returns `ok(reply)`.
 *
 * @example
 * import Fastify from "fastify";
 *
 * Fastify().get("/stock", handle({ SoldOut: 409 }, (request) => (request.id ? ok(3) : err({ _tag: "SoldOut" }))));
 */
export function handle<
  Req extends FastifyRequest = FastifyRequest,
  const Errors = object,
  Keys extends string = never,
  O extends ResultOrGenerator = never,
  Early extends ResultOrGenerator = never,
>(
  errors: HandlerMapFor<O, Errors, Keys, Early, OwnResponse>,
  handler: Handler<[request: Req, reply: FastifyReply], O, Early>,
  options?: HandleOptions<NoInfer<Req>>,
): (request: Req, reply: FastifyReply) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: FastifyRequest, reply: FastifyReply) => unknown,
  options: HandleOptions<never> = {},
): (request: FastifyRequest, reply: FastifyReply) => unknown {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (request, reply) => {
    const exchange = new FastifyHandlerExchange(request, reply);
    const sending = serveHandler(exchange, () => run(request, reply), errors, options);
    // Only as a rejection does any value reach the error handler. The reply makes Fastify wait for our own answer.
    return options.rethrow ? sending?.then(() => reply) : detach(sending, reply);
  };
}
