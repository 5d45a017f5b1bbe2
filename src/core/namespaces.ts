// Without this library, which a target below ES2018 lacks, an async `?` body would silently be typed as `never`.
/// <reference lib="es2018.asyncgenerator" preserve="true" />

// Each of these names is a type and a set of functions, and TypeScript wants the two declared in one module. So
// the modules below take these three types from here. Declared anywhere else, a user's `.d.ts` could not name them.
//
// A `.d.ts` must also be able to write the type of each member, for `export const attempt = Result.try`. TypeScript
// names an exported function by its module's path, which the package hides, but spells out one that is not exported.
// So each member is a private function exported through a constant, and its signature has only public or private types.
//
// Each set has its type written out. An inferred one would copy the signatures into our `.d.ts` without their docs.
import type { AsyncResultMethods } from "./async-result-methods.js";
import { asyncResultErr, asyncResultFromSafePromise, asyncResultOk, from } from "./async-result.js";
import {
  asyncResultAccumulate,
  asyncResultAll,
  optionAll,
  resultAccumulate,
  resultAll,
  resultAny,
  resultPartition,
} from "./collect.js";
import type { EarlyExit } from "./early-exit.js";
import { fn, gen, optionFn, optionGen } from "./gen.js";
import { isOption, isResult } from "./kind.js";
import { type None, type Some, optionFrom } from "./option.js";
import type { Err, Ok } from "./result.js";
import { asyncResultTraverse } from "./traverse.js";
import { asyncResultFromThrowable, attempt, attemptAsync, resultFromThrowable } from "./try.js";

/** A success with a `T`, or a failure with an `E`. */
export type Result<T, E> = Ok<T> | Err<E>;

/** Functions that make, combine and recognise Results. */
export const Result: {
  /** Runs a generator function in which `yield*` is Rust's `?`. */
  gen: typeof gen;
  /** Makes a function in which `yield*` is Rust's `?`. */
  fn: typeof fn;
  /** Turns a throw into an Err. */
  try: typeof attempt;
  /** Turns a rejection into an Err. */
  tryAsync: typeof attemptAsync;
  /** Wraps a function that throws. */
  fromThrowable: typeof resultFromThrowable;
  /** Every value, or the first Err. */
  all: typeof resultAll;
  /** Every value, or every error. */
  accumulate: typeof resultAccumulate;
  /** The first Ok, or every error. */
  any: typeof resultAny;
  /** The values and the errors, apart. */
  partition: typeof resultPartition;
  /** Whether a value is a Result. */
  is: typeof isResult;
} = {
  gen,
  fn,
  try: attempt,
  tryAsync: attemptAsync,
  fromThrowable: resultFromThrowable,
  all: resultAll,
  accumulate: resultAccumulate,
  any: resultAny,
  partition: resultPartition,
  is: isResult,
};

/** A `T`, or nothing. */
export type Option<T> = Some<T> | None;

/** Functions that make, combine and recognise Options. */
export const Option: {
  /** Runs a generator function that ends at the first None. */
  gen: typeof optionGen;
  /** Makes a function that ends at the first None. */
  fn: typeof optionFn;
  /** None for `null` and `undefined`. */
  from: typeof optionFrom;
  /** Every value, or None. */
  all: typeof optionAll;
  /** Whether a value is an Option. */
  is: typeof isOption;
} = {
  gen: optionGen,
  fn: optionFn,
  from: optionFrom,
  all: optionAll,
  is: isOption,
};

/** A Result that has yet to arrive. Await it for the Result; only a bug rejects it. */
export interface AsyncResult<out T, out E> extends AsyncResultMethods, Promise<Result<T, E>> {
  /**
   * Runs `cleanUp` after an Ok, an Err or a bug, and waits for it. As a promise's `finally`, but the chain goes on.
   *
   * @example
   * await AsyncResult.ok(1).finally(() => console.log("done")).map((n) => n + 1); // => ok(2)
   */
  finally(cleanUp?: (() => void) | null): AsyncResult<T, E>;
  /** For `yield*`. Given a whole `AsyncIterator`, TypeScript 7 would take the value to be awaited, and it is not. */
  [Symbol.asyncIterator](): Pick<AsyncIterator<EarlyExit<Err<E>>, T, unknown>, "next">;
  /** Never called. Inference reads the last signature, so this makes RxJS and its like see a promise, and no stream. */
  [Symbol.asyncIterator](notAStream: never): unknown;
}

/** Functions that make and combine AsyncResults. */
export const AsyncResult: {
  /** A success that is already known. */
  ok: typeof asyncResultOk;
  /** A failure that is already known. */
  err: typeof asyncResultErr;
  /** From a Result, or a promise of one. */
  from: typeof from;
  /** From a promise that does not fail. */
  fromSafePromise: typeof asyncResultFromSafePromise;
  /** Wraps a function that rejects or throws. */
  fromThrowable: typeof asyncResultFromThrowable;
  /** Waits for work that is already running. */
  all: typeof asyncResultAll;
  /** Waits likewise, and gives every error. */
  accumulate: typeof asyncResultAccumulate;
  /** Runs a task for each item, a few at a time. */
  traverse: typeof asyncResultTraverse;
} = {
  ok: asyncResultOk,
  err: asyncResultErr,
  from,
  fromSafePromise: asyncResultFromSafePromise,
  fromThrowable: asyncResultFromThrowable,
  all: asyncResultAll,
  accumulate: asyncResultAccumulate,
  traverse: asyncResultTraverse,
};
