import type { FastifyReply, FastifyRequest } from "fastify";
import type { FailureOf } from "../../core/outcome.js";
import {
  type AddedContext,
  type AnyGuard,
  type Guard,
  type GuardDefinition,
  type GuardOutcome,
  makeGuard,
} from "../../routes/guard.js";

/**
 * Makes a guard whose `check` gets what Fastify's own handlers get. It is how a route reaches what the app's middleware
 * has worked out. The fields of its Ok join the `context`.
 *
 * @example
 * const logged = hostGuard({ check: (request) => ok({ log: request.log }) });
 */
export function hostGuard<
  Req extends FastifyRequest = FastifyRequest,
  const Errors = object,
  Keys extends string = never,
  O extends GuardOutcome = never,
  Early extends GuardOutcome = never,
>(
  definition: GuardDefinition<[request: Req, reply: FastifyReply], Errors, Keys, O, Early>,
): Guard<object, NoInfer<AddedContext<O>>, NoInfer<FailureOf<O>>, NoInfer<Errors>>;
export function hostGuard(definition: object): AnyGuard {
  return makeGuard(definition, "Fastify");
}
