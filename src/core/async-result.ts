import type { Message } from "../errors/context.js";
import type { AsyncResultMethods } from "./async-result-methods.js";
import type { AnyError, ErrOf, OkOf } from "./contents.js";
import { ASYNC_ITERATOR } from "./lowered.js";
import type { AsyncResult } from "./namespaces.js";
import type { AnyOption } from "./option.js";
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

// What follows is the behaviour; `AsyncResultMethods` has the types and the docs.

type Behaviour = Record<keyof AsyncResultMethods, unknown>;
type Callback = (argument: unknown) => unknown;
type Test = (subject: unknown) => boolean;

/** Goes on with a step that gives a Result, now or later. */
function chain(source: PendingResult, step: (result: AnyResult) => unknown): PendingResult {
  // What `asAsyncResult` returns is one; its public type has other signatures.
  return asAsyncResult(source.then(step)) as unknown as PendingResult;
}

/** Passes on what a user's callback gave where a Result was due, now or later. */
function expectResultLike(value: unknown): unknown {
  return value instanceof PendingResult ? value : whenReady(value, expectResult);
}

class PendingResult extends Promise<AnyResult> implements Behaviour {
  map(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? whenReady(f(result.value), ok) : result));
  }
  mapErr(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? result : whenReady(f(result.error), err)));
  }
  inspect(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? whenReady(f(result.value), () => result) : result));
  }
  inspectErr(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? result : whenReady(f(result.error), () => result)));
  }
  andThen(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? expectResultLike(f(result.value)) : result));
  }
  andThrough(check: Callback): PendingResult {
    return chain(this, (result) =>
      result.isOk() ? whenReady(check(result.value), (checked) => expectResult(checked).and(result)) : result,
    );
  }
  orElse(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? result : expectResultLike(f(result.error))));
  }
  flatten(): PendingResult {
    return this.andThen((inner) => inner);
  }
  note(message: Message): PendingResult {
    // `AsyncResultMethods` has checked that the error is an object.
    return chain(this, (result) => (result as Result<unknown, object>).note(message));
  }
  context(message: Message): PendingResult {
    return chain(this, (result) => result.context(message));
  }
  catchTag(tag: never, f: (error: never) => AnyResult): PendingResult {
    return chain(this, (result) => expectResultLike(result.catchTag(tag, f)));
  }

  override finally(cleanUp?: (() => void) | null): Promise<AnyResult> {
    return asAsyncResult(super.finally(cleanUp));
  }

  // `other` is watched from the start, or a bug in it would be an unhandled rejection.
  and(other: ResultLike): unknown {
    return asAsyncResult(settle([this, other]).then(() => this.andThen(() => other)));
  }
  or(other: ResultLike): unknown {
    return asAsyncResult(settle([this, other]).then(() => this.orElse(() => other)));
  }

  // These wait and then do as a Result does. A promise that their callback returns is adopted.
  isOk(): Promise<unknown> {
    return this.then((result) => result.isOk());
  }
  isErr(): Promise<unknown> {
    return this.then((result) => result.isErr());
  }
  isOkAnd(test: Test): Promise<unknown> {
    return this.then((result) => result.isOkAnd(test));
  }
  isErrAnd(test: Test): Promise<unknown> {
    return this.then((result) => result.isErrAnd(test));
  }
  ok(): Promise<unknown> {
    return this.then((result) => result.ok());
  }
  err(): Promise<unknown> {
    return this.then((result) => result.err());
  }
  mapOr(fallback: unknown, f: Callback): Promise<unknown> {
    return this.then((result) => result.mapOr(fallback, f));
  }
  mapOrElse(fallback: Callback, f: Callback): Promise<unknown> {
    return this.then((result) => result.mapOrElse(fallback, f));
  }
  unwrap(): Promise<unknown> {
    return this.then((result) => result.unwrap());
  }
  unwrapErr(): Promise<unknown> {
    return this.then((result) => result.unwrapErr());
  }
  expect(message: string): Promise<unknown> {
    return this.then((result) => result.expect(message));
  }
  expectErr(message: string): Promise<unknown> {
    return this.then((result) => result.expectErr(message));
  }
  unwrapOr(fallback: unknown): Promise<unknown> {
    return this.then((result) => result.unwrapOr(fallback));
  }
  unwrapOrElse(fallback: Callback): Promise<unknown> {
    return this.then((result) => result.unwrapOrElse(fallback));
  }
  match(arms: { ok: Callback; err: Callback }): Promise<unknown> {
    return this.then((result) => result.match(arms));
  }
  orThrow(): Promise<unknown> {
    return this.then((result) => result.orThrow());
  }
  transpose(this: Promise<Result<AnyOption, unknown>>): Promise<unknown> {
    return this.then((result) => result.transpose());
  }

  toAsync(): this {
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
