import type { AsyncResultMethods } from "./async-result-methods.js";
import type { AnyResult, ErrOf, OkOf, ResultLike } from "./infer.js";
import { expectResult } from "./kind.js";
import type { AsyncResult } from "./namespaces.js";
import { err, ok } from "./result.js";

export type { AsyncResult };

/**
 * Gives a Result, or a promise of one, the async combinators.
 *
 * @example
 * const load = async () => ok(20);
 * await AsyncResult.from(load()).map((n) => n + 1); // => ok(21)
 */
export function from<R extends ResultLike>(result: R): AsyncResult<OkOf<R>, ErrOf<R>>;
export function from(result: ResultLike): unknown {
  return new PendingResult(Promise.resolve(result).then(expectResult));
}

/** `from` for the library's own promises, which need no check and so no extra turn. */
export function pending<T, E>(promise: Promise<AnyResult>): AsyncResult<T, E>;
export function pending(promise: Promise<AnyResult>): unknown {
  return new PendingResult(promise);
}

// What follows is the behaviour; `AsyncResultMethods` has the types and the docs.

type Callback = (argument: unknown) => unknown;

class PendingResult {
  readonly #promise: Promise<AnyResult>;

  constructor(promise: Promise<AnyResult>) {
    this.#promise = promise;
  }

  then<A, B>(onResult: (result: AnyResult) => A, onBug?: (bug: unknown) => B): Promise<A | B> {
    return this.#promise.then(onResult, onBug);
  }

  #chain(step: (result: AnyResult) => unknown): PendingResult {
    return new PendingResult(this.then(step).then(expectResult));
  }

  map(f: Callback): PendingResult {
    return this.andThen(async (value) => ok(await f(value)));
  }
  mapErr(f: Callback): PendingResult {
    return this.orElse(async (error) => err(await f(error)));
  }
  inspect(f: Callback): PendingResult {
    return this.#chain(async (result) => {
      if (result.isOk()) await f(result.value);
      return result;
    });
  }
  inspectErr(f: Callback): PendingResult {
    return this.#chain(async (result) => {
      if (result.isErr()) await f(result.error);
      return result;
    });
  }
  andThen(f: Callback): PendingResult {
    return this.#chain((result) => (result.isOk() ? f(result.value) : result));
  }
  orElse(f: Callback): PendingResult {
    return this.#chain((result) => (result.isOk() ? result : f(result.error)));
  }

  // `other` is watched from the start, or a bug in it would be an unhandled rejection.
  and(other: ResultLike): unknown {
    return from(Promise.all([this.#promise, other]).then(([a, b]) => a.and(b)));
  }
  or(other: ResultLike): unknown {
    return from(Promise.all([this.#promise, other]).then(([a, b]) => a.or(b)));
  }

  toAsync(): this {
    return this;
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown, unknown> {
    let steps: Iterator<unknown, unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }

  // The remaining methods wait and then do as a Result does; a promise that their callback returns is adopted.
  static {
    const forward = (
      names: (keyof AsyncResultMethods)[],
      via: (self: PendingResult, step: Callback) => unknown,
    ): void => {
      for (const name of names) {
        Reflect.set(this.prototype, name, function (this: PendingResult, ...args: unknown[]): unknown {
          // Every name is a method of Result.
          return via(this, (result) =>
            (result as Record<typeof name, (...args: unknown[]) => unknown>)[name](...args),
          );
        });
      }
    };
    forward(["flatten", "context", "catchTag"], (self, step) => self.#chain(step));
    // prettier-ignore
    forward([
      "isOk", "isErr", "isOkAnd", "isErrAnd", "ok", "err", "mapOr", "mapOrElse", "unwrap", "unwrapErr",
      "expect", "expectErr", "unwrapOr", "unwrapOrElse", "transpose", "match", "orThrow",
    ], (self, step) => self.then(step));
  }
}
