import { peek } from "../errors/unknown-value.js";

/**
 * What `yield*` hands to the running `?` body on a failure. A bare `yield` hands over the Result itself, and that
 * is how both the compiler and the run time tell the two apart.
 */
export interface EarlyExit<Failure> {
  readonly "yield*": Failure;
}

/** A matcher, in the form that Jest and Vitest know, which lets a user's own on the other side decide alone. */
const ANYTHING = { asymmetricMatch: (): boolean => true };

/**
 * Jest takes a Result for a list, and compares only a list's items with care. This is the one item of an Err, so it is a
 * list in turn, of what should be compared. `yield*` never opens it.
 */
export const Exit = class implements EarlyExit<unknown> {
  declare readonly "yield*": unknown;

  constructor(failure: unknown) {
    this["yield*"] = failure;
  }

  [Symbol.iterator](): Iterator<unknown> {
    return comparable(peek(this["yield*"], "error")).values();
  }
};

/** Of an Error, Jest compares only the message. This adds its class, a tagged error's fields, and what a context wraps. */
function comparable(error: unknown): unknown[] {
  if (!(error instanceof Error)) return [error, ANYTHING];
  const tag = peek(error, "_tag");
  const content = tag === "Context" ? comparable(error.cause) : tag && { ...error };
  return [error, [error.constructor, content]];
}
