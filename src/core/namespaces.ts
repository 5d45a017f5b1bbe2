// Each of these names is a type and a set of functions, and TypeScript wants the two declared in one module. So
// the modules below take these three types from here. Declared anywhere else, a user's `.d.ts` could not name them.
//
// A `.d.ts` must also be able to write the type of each member, for `export const attempt = Result.try`. What a module
// of ours exports, TypeScript would refer to by a path that the package keeps closed; what it does not, it spells out.
// So each member is a private function exported through a constant, and its signature has only public or private types.
import type { AsyncResultMethods } from "./async-result-methods.js";
import { asyncResultErr, asyncResultOk, from } from "./async-result.js";
import {
  asyncResultAccumulate,
  asyncResultAll,
  optionAll,
  resultAccumulate,
  resultAll,
  resultAny,
  resultPartition,
} from "./collect.js";
import { fn, gen, optionFn, optionGen } from "./gen.js";
import { isOption, isResult } from "./kind.js";
import { type None, type Some, optionFrom } from "./option.js";
import type { EarlyExit } from "./propagate.js";
import type { Err, Ok } from "./result.js";
import { asyncResultTraverse } from "./traverse.js";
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
  all: resultAll,
  /** Every value, or every error. */
  accumulate: resultAccumulate,
  /** The first Ok, or every error. */
  any: resultAny,
  /** The values and the errors, apart. */
  partition: resultPartition,
  /** Whether a value is a Result. */
  is: isResult,
};

/** A `T`, or nothing. */
export type Option<T> = Some<T> | None;

/** Functions that make, combine and recognise Options. */
export const Option = {
  /** Runs a body that ends at the first None. */
  gen: optionGen,
  /** Makes a function that ends at the first None. */
  fn: optionFn,
  /** None for `null` and `undefined`. */
  from: optionFrom,
  /** Every value, or None. */
  all: optionAll,
  /** Whether a value is an Option. */
  is: isOption,
};

/** A Result that has yet to arrive. Await it for the Result; only a bug rejects it. */
export interface AsyncResult<out T, out E> extends AsyncResultMethods, Promise<Result<T, E>> {
  /** For `yield*`. Given a whole `AsyncIterator`, TypeScript 7 would take the value to be awaited, and it is not. */
  [Symbol.asyncIterator](): Pick<AsyncIterator<EarlyExit<Err<E>>, T, unknown>, "next">;
  /** Never called. Inference reads the last signature, so this makes RxJS and its like see a promise, and no stream. */
  [Symbol.asyncIterator](notAStream: never): unknown;
}

/** Functions that make and combine AsyncResults. */
export const AsyncResult = {
  /** A success that is already known. */
  ok: asyncResultOk,
  /** A failure that is already known. */
  err: asyncResultErr,
  /** From a Result, or a promise of one. */
  from,
  /** Waits for work that is already running. */
  all: asyncResultAll,
  /** Waits likewise, and gives every error. */
  accumulate: asyncResultAccumulate,
  /** Runs a task for each item, a few at a time. */
  traverse: asyncResultTraverse,
};
