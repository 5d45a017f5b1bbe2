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
  /** Runs a body in which `yield*` is Rust's `?`. */
  gen,
  /** Makes a function in which `yield*` is Rust's `?`. */
  fn,
  /** Turns a throw into an Err. */
  try: attempt,
  /** Turns a rejection into an Err. */
  tryAsync: attemptAsync,
  /** Every value, or the first Err. */
  all,
  /** Every value, or every error. */
  accumulate,
  /** The first Ok, or every error. */
  any,
  /** The values and the errors, apart. */
  partition,
  /** Whether a value is a Result. */
  is: isResult,
};

/** A `T`, or nothing. */
export type Option<T> = Some<T> | None;

/** Functions that make, combine and recognise Options. */
export const Option = {
  /** Runs a body that ends at the first None. */
  gen: genOption,
  /** Makes a function that ends at the first None. */
  fn: fnOption,
  /** None for `null` and `undefined`. */
  from: fromNullable,
  /** Every value, or None. */
  all: allOptions,
  /** Whether a value is an Option. */
  is: isOption,
};

/** A Result that has yet to arrive. Await it for the Result; only a bug rejects it. */
export interface AsyncResult<out T, out E> extends AsyncResultMethods, PromiseLike<Result<T, E>> {
  then<A = Result<T, E>, B = never>(
    onResult?: ((result: Result<T, E>) => A | PromiseLike<A>) | null,
    onBug?: ((bug: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B>;
  [Symbol.asyncIterator](): AsyncIterator<EarlyExit<Err<E>>, T, unknown>;
}

/** Functions that make and combine AsyncResults. */
export const AsyncResult = {
  /** From a Result, or a promise of one. */
  from,
  /** Waits for work that is already running. */
  all: allAsync,
  /** Runs a task for each item, a few at a time. */
  traverse,
};
