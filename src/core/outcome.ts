// For functions that take any kind of callback: a plain or async function, or a `?` body of either kind.
import { peek } from "../errors/unknown-value.js";
import type { ErrOf, OkOf } from "./contents.js";
import { type ResultGenerator, type ResultOfBody, fn, gen } from "./gen.js";
import { isResult } from "./kind.js";
import type { ResultLike } from "./result.js";

/** What such a callback returns. */
export type ResultOrGenerator<T = unknown> = ResultLike<T> | ResultGenerator<T>;

/** The Result, now or later, that comes of running what such a callback returns. */
export type Settled<O> = O extends ResultLike ? O : ResultOfBody<O>;
/** The success type of what a callback returns: a Result, now or later, or a generator that uses `yield*`. */
export type SuccessOf<O> = O extends unknown ? OkOf<Settled<O>> : never;

/** The error type of what a callback returns: a Result, now or later, or a generator that uses `yield*`. */
export type FailureOf<O> = O extends unknown ? ErrOf<Settled<O>> : never;

/** Gives such a callback one shape: a function that returns a Result, now or later. */
export function runnable<Args extends unknown[]>(
  callback: (...args: Args) => unknown,
): (...args: Args) => unknown {
  // Each cast follows a check for a generator, and the driver checks what that yields.
  if (String(peek(callback, Symbol.toStringTag)).endsWith("GeneratorFunction")) {
    return fn(callback as (...args: Args) => ResultGenerator);
  }
  return (...args) => {
    const outcome = callback(...args);
    const isGenerator = !isResult(outcome) && peek(outcome, "next");
    return isGenerator ? gen(() => outcome as ResultGenerator) : outcome;
  };
}
