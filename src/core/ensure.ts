import type { AnyError } from "./contents.js";
import { type Result, err, ok } from "./result.js";

/**
 * A check as a Result, most at home after `yield*`. The error is built only when the condition is false.
 *
 * @example
 * ensure(3 > 5, () => "too few"); // => err("too few")
 */
export function ensure<E extends AnyError>(condition: boolean, error: () => E): Result<void, E> {
  return condition ? ok() : err(error());
}
