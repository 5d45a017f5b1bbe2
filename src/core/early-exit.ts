import { peek } from "../errors/unknown-value.js";

/**
 * What `yield*` hands to `Result.gen` on a failure. A bare `yield` hands over the Result itself, and that
 * is how both the compiler and the run time tell the two apart.
 */
export interface EarlyExit<Failure> {
  readonly "yield*": Failure;
}

/** Matches anything in Jest and Vitest. It pads `comparable` to two items, so that `err(expect.any(Gone))` can match. */
const ANYTHING = { asymmetricMatch: (): boolean => true };

/**
 * What an Err yields. A Result is iterable, so Jest compares two of them by what they yield, and skips much of an Error.
 * This is iterable in turn only so that Jest sees the parts of the error that should be compared.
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
  const content = tag === "Context" ? comparable(error.cause) : tag && { ...error, _tag: tag };
  return [error, [error.constructor, content]];
}
