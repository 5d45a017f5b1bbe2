// Each of these names is a type and a set of functions, and TypeScript wants the two declared in one module.
import type { AsyncResultMethods } from "./async-result-methods.js";
import { from } from "./async-result.js";
import { accumulate, all, allAsync, allOptions, any, partition } from "./collect.js";
import { fn, fnOption, gen, genOption } from "./gen.js";
import { isOption, isResult } from "./kind.js";
import { type None, type Some, fromNullable } from "./option.js";
import type { EarlyExit } from "./propagate.js";
import type { Err, Ok } from "./result.js";
import { traverse } from "./traverse.js";
import { attempt, attemptAsync } from "./try.js";

/** A success with a `T`, or a failure with an `E`. */
export type Result<T, E> = Ok<T> | Err<E>;

/** Functions that make, combine and recognise Results. */
export const Result = {
  gen,
  fn,
  try: attempt,
  tryAsync: attemptAsync,
  all,
  accumulate,
  any,
  partition,
  is: isResult,
};

/** A `T`, or nothing. */
export type Option<T> = Some<T> | None;

/** Functions that make, combine and recognise Options. */
export const Option = { gen: genOption, fn: fnOption, from: fromNullable, all: allOptions, is: isOption };

/** A Result that has yet to arrive. Await it for the Result; only a bug rejects it. */
export interface AsyncResult<out T, out E> extends AsyncResultMethods, PromiseLike<Result<T, E>> {
  then<A = Result<T, E>, B = never>(
    onResult?: ((result: Result<T, E>) => A | PromiseLike<A>) | null,
    onBug?: ((bug: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B>;
  [Symbol.asyncIterator](): AsyncIterator<EarlyExit<Err<E>>, T, unknown>;
}

/** Functions that make and combine AsyncResults. */
export const AsyncResult = { from, all: allAsync, traverse };
