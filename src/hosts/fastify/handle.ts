import type { FastifyReply, FastifyRequest } from "fastify";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/error-map.js";
import type { ErrorMapFor, Handler } from "../../http/handler.js";
import type { AnyOptions, HostOptions } from "../../http/options.js";
import { serve } from "../../http/serve.js";
import { FastifyExchange, detach } from "./exchange.js";

/**
 * Makes one Fastify handler from a function that returns a Result, or from a generator function.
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
  errors: ErrorMapFor<O, Errors, Keys, Early>,
  handler: Handler<[request: Req, reply: FastifyReply], O, Early>,
  options?: HostOptions<NoInfer<Req>>,
): (request: Req, reply: FastifyReply) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: FastifyRequest, reply: FastifyReply) => unknown,
  options: AnyOptions = {},
): (request: FastifyRequest, reply: FastifyReply) => void {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (request, reply) =>
    detach(
      serve(new FastifyExchange(request, reply), () => run(request, reply), errors, options),
      reply,
    );
}
