import type { Context, Message } from "../errors/context.js";
import type { AsyncResultMethods } from "./async-result-methods.js";
import type { Behaviour } from "./behaviour.js";
import type { AnyError, ErrOf, OkOf } from "./contents.js";
import { ASYNC_ITERATOR } from "./lowered.js";
import type { AsyncResult } from "./namespaces.js";
import type { Option } from "./option.js";
import { type AnyResult, type Result, type ResultLike, err, expectResult, ok } from "./result.js";
import { settle } from "./settle.js";
import { whenReady } from "./thenable.js";

export type { AsyncResult };

/**
 * The error type of `AsyncResult.ok`, and the value type of `AsyncResult.err`: `never`, unless the caller expects another.
 * A test's partial stub, `{ read: () => AsyncResult.ok("x") } as Vault`, compiles only with the type that `Vault` declares.
 */
type IfDeclared<Side> = unknown extends Side ? never : Side;

// The second half of the constraint admits nothing new. It is there for the compiler to print.
/**
 * Gives a Result, or a promise of one, the async combinators.
 *
 * @example
 * const load = async () => ok(20);
 * await AsyncResult.from(load()).map((n) => n + 1); // => ok(21)
 */
function fromResultLike<
  R extends
    | ResultLike
    | (PromiseLike<never> & {
        "for a promise of a plain value, use Result.tryAsync or AsyncResult.fromSafePromise": never;
      }),
>(result: R): AsyncResult<OkOf<R>, ErrOf<R>>;
function fromResultLike(result: unknown): unknown {
  return asAsyncResult(Promise.resolve(result).then(expectResult));
}

/**
 * A success with no value, for a function that returns an AsyncResult.
 *
 * @example
 * const skip = (): AsyncResult<void, never> => AsyncResult.ok();
 */
function okAsync<E = never>(): AsyncResult<void, IfDeclared<E>>;
/**
 * A success that is already known, for a function that returns an AsyncResult.
 *
 * @example
 * const cached = (): AsyncResult<"hit", never> => AsyncResult.ok("hit");
 */
function okAsync<T, E = never>(value: T): AsyncResult<T, IfDeclared<E>>;
function okAsync(value?: unknown): unknown {
  return asAsyncResult(Promise.resolve(ok(value)));
}

/**
 * A failure that is already known, for a function that returns an AsyncResult.
 *
 * @example
 * await AsyncResult.err("offline"); // => err("offline")
 */
function errAsync<E extends AnyError, T = never>(error: E): AsyncResult<IfDeclared<T>, E> {
  return asAsyncResult(Promise.resolve(err(error)));
}

/**
 * The value of a promise that does not fail, as an Ok. A rejection is a bug, and stays a rejection. For a promise that
 * may fail, use `Result.tryAsync`.
 *
 * @example
 * await AsyncResult.fromSafePromise(Promise.resolve(1)); // => ok(1)
 */
function fromSafePromise<T, E = never>(promise: PromiseLike<T>): AsyncResult<T, IfDeclared<E>> {
  return asAsyncResult(Promise.resolve(promise).then(ok));
}

// Exported as constants: see `namespaces.ts`.
export const from = fromResultLike;
export const asyncResultFromSafePromise = fromSafePromise;
export const asyncResultOk = okAsync;
export const asyncResultErr = errAsync;

/** Turns a promise of the library's own into an AsyncResult, in place and without a check. */
export function asAsyncResult<T, E>(promise: Promise<unknown>): AsyncResult<T, E>;
export function asAsyncResult(promise: Promise<unknown>): unknown {
  // `resolve` gives the same promise back, unless something like zone.js has replaced the class.
  // `setPrototypeOf` is untyped.
  return Object.setPrototypeOf(Promise.resolve(promise), PendingResult.prototype) as unknown;
}

// What follows is the behaviour; `AsyncResultMethods` has the public types and the docs.

type NowOrLater<T> = T | PromiseLike<T>;

/** Goes on with a step that gives a Result, now or later. */
function chain<T, E, U, F>(
  source: Promise<Result<T, E>>,
  step: (result: Result<T, E>) => ResultLike<U, F>,
): AsyncResult<U, F> {
  return asAsyncResult(source.then(step));
}

/** Passes on what a user's callback gave where a Result was due, now or later. */
function expectResultLike<T, E>(value: ResultLike<T, E>): ResultLike<T, E> {
  return value instanceof PendingResult ? value : whenReady(value, (result) => expectResult(result));
}

class PendingResult<T, E> extends Promise<Result<T, E>> implements Behaviour<AsyncResultMethods> {
  map<U>(f: (value: T) => NowOrLater<U>): AsyncResult<U, E> {
    return chain(this, (result) => (result.isOk() ? whenReady(f(result.value), ok<U>) : result));
  }
  mapErr<F>(f: (error: E) => NowOrLater<F>): AsyncResult<T, F> {
    return chain(this, (result) => (result.isOk() ? result : whenReady(f(result.error), err<F>)));
  }
  inspect(f: (value: T) => unknown): AsyncResult<T, E> {
    return chain(this, (result) => (result.isOk() ? whenReady(f(result.value), () => result) : result));
  }
  inspectErr(f: (error: E) => unknown): AsyncResult<T, E> {
    return chain(this, (result) => (result.isOk() ? result : whenReady(f(result.error), () => result)));
  }
  andThen<U, F>(f: (value: T) => ResultLike<U, F>): AsyncResult<U, E | F> {
    return chain<T, E, U, E | F>(this, (result) =>
      result.isOk() ? expectResultLike(f(result.value)) : result,
    );
  }
  andThrough<F>(check: (value: T) => ResultLike<unknown, F>): AsyncResult<T, E | F> {
    return this.andThen((value) =>
      whenReady(check(value), (checked) => expectResult(checked).map(() => value)),
    );
  }
  orElse<U, F>(f: (error: E) => ResultLike<U, F>): AsyncResult<T | U, F> {
    return chain<T, E, T | U, F>(this, (result) =>
      result.isOk() ? result : expectResultLike(f(result.error)),
    );
  }
  flatten<U, F>(this: PendingResult<ResultLike<U, F>, E>): AsyncResult<U, E | F> {
    return this.andThen((inner) => inner);
  }
  note<F extends object>(this: Promise<Result<T, F>>, message: Message): AsyncResult<T, F> {
    return chain(this, (result) => result.note(message));
  }
  context(message: Message): AsyncResult<T, Context<E>> {
    return chain(this, (result) => result.context(message));
  }
  catchTag(
    this: Promise<AnyResult>,
    tag: never,
    f: (error: never) => AnyResult,
  ): AsyncResult<unknown, unknown> {
    return chain(this, (result) => expectResultLike(result.catchTag(tag, f)));
  }
  override finally(cleanUp?: (() => void) | null): AsyncResult<T, E> {
    return asAsyncResult(super.finally(cleanUp));
  }

  // `other` is watched from the start, or a bug in it would be an unhandled rejection.
  and<U, F>(other: ResultLike<U, F>): AsyncResult<U, E | F> {
    return asAsyncResult(settle([this, other]).then(() => this.andThen(() => other)));
  }
  or<U, F>(other: ResultLike<U, F>): AsyncResult<T | U, F> {
    return asAsyncResult(settle([this, other]).then(() => this.orElse(() => other)));
  }

  // These wait and then do as a Result does. A promise that their callback returns is adopted.
  isOk(): Promise<boolean> {
    return this.then((result) => result.isOk());
  }
  isErr(): Promise<boolean> {
    return this.then((result) => result.isErr());
  }
  isOkAnd(test: (value: T) => boolean): Promise<boolean> {
    return this.then((result) => result.isOkAnd(test));
  }
  isErrAnd(test: (error: E) => boolean): Promise<boolean> {
    return this.then((result) => result.isErrAnd(test));
  }
  ok(): Promise<Option<T>> {
    return this.then((result) => result.ok());
  }
  err(): Promise<Option<E>> {
    return this.then((result) => result.err());
  }
  mapOr<U>(fallback: U, f: (value: T) => U): Promise<U> {
    return this.then((result) => result.mapOr(fallback, f));
  }
  mapOrElse<U>(fallback: (error: E) => U, f: (value: T) => U): Promise<U> {
    return this.then((result) => result.mapOrElse(fallback, f));
  }
  unwrap(): Promise<T> {
    return this.then((result) => result.unwrap());
  }
  unwrapErr(): Promise<E> {
    return this.then((result) => result.unwrapErr());
  }
  expect(message: string): Promise<T> {
    return this.then((result) => result.expect(message));
  }
  expectErr(message: string): Promise<E> {
    return this.then((result) => result.expectErr(message));
  }
  unwrapOr<D>(fallback: D): Promise<T | D> {
    return this.then((result) => result.unwrapOr(fallback));
  }
  unwrapOrElse<D>(fallback: (error: E) => D): Promise<T | D> {
    return this.then((result) => result.unwrapOrElse(fallback));
  }
  match<U>(arms: { ok: (value: T) => U; err: (error: E) => U }): Promise<U> {
    return this.then((result) => result.match(arms));
  }
  orThrow(): Promise<T> {
    return this.then((result) => result.orThrow());
  }
  transpose<U>(this: Promise<Result<Option<U>, E>>): Promise<Option<Result<U, E>>> {
    return this.then((result) => result.transpose());
  }

  toAsync(this: AsyncResult<T, E>): AsyncResult<T, E> {
    return this;
  }

  [ASYNC_ITERATOR](): AsyncIterator<unknown, unknown> {
    let iterator: Iterator<unknown, unknown> | undefined;
    return {
      next: () =>
        this.then((result) => {
          iterator ??= result[Symbol.iterator]();
          return iterator.next();
        }),
      // SWC's lowered `yield*` hands a rejection back here, and without this would replace it with a TypeError.
      throw: (bug) => Promise.reject(bug),
    };
  }
}
// `await` takes a promise as it is only if this says Promise. Any other thenable costs two more turns.
PendingResult.prototype.constructor = Promise;
