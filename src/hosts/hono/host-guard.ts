import type { Context } from "hono";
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
 * Makes a guard whose `check` gets what Hono's own handlers get. It is how a route reaches what the app's middleware
 * has worked out. The fields of its Ok join the `context`. Annotate `c` with your own `Env` to type its variables and bindings.
 *
 * @example
 * const located = hostGuard({ check: (c) => ok({ path: c.req.path }) });
 */
export function hostGuard<
  C extends Context = Context,
  const Errors = object,
  Keys extends string = never,
  O extends GuardOutcome = never,
  Early extends GuardOutcome = never,
>(
  definition: GuardDefinition<[c: C], Errors, Keys, O, Early>,
): Guard<object, NoInfer<AddedContext<O>>, NoInfer<FailureOf<O>>, NoInfer<Errors>>;
export function hostGuard(definition: object): AnyGuard {
  return makeGuard(definition, "Hono");
}
