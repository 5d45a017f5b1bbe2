import { causes } from "../errors/chain.js";
import { type Option, none, some } from "./option.js";

/**
 * The first link of the cause chain, the error itself included, that is an instance of a class or family.
 *
 * @example
 * const error = new Error("loading settings", { cause: new SyntaxError("bad JSON") });
 * findCause(error, SyntaxError).map((cause) => cause.message); // => some("bad JSON")
 */
export function findCause<Cause>(
  error: unknown,
  type: abstract new (...args: never) => Cause,
): Option<Cause> {
  for (const cause of causes(error)) {
    try {
      if (cause instanceof type) return some(cause);
    } catch {
      // A revoked proxy cannot say what it is.
    }
  }
  return none;
}
