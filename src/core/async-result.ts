import { define } from "../errors/tagged.js";
import type { AsyncResultMethods } from "./async-result-methods.js";
import type { AnyResult, ErrOf, OkOf, ResultLike } from "./infer.js";
import { expectResult } from "./kind.js";
import type { AsyncResult } from "./namespaces.js";
import { err, ok } from "./result.js";
import { settle } from "./settle.js";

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
  return pending(Promise.resolve(result).then(expectResult));
}

/** Turns a promise of the library's own into an AsyncResult, in place and without a check. */
export function pending<T, E>(promise: Promise<unknown>): AsyncResult<T, E>;
export function pending(promise: Promise<unknown>): unknown {
  // `resolve` gives the same promise back, unless something like zone.js has replaced the class.
  // `setPrototypeOf` is untyped.
  return Object.setPrototypeOf(Promise.resolve(promise), PendingResult.prototype) as unknown;
}

// What follows is the behaviour; `AsyncResultMethods` has the types and the docs.

type Callback = (argument: unknown) => unknown;

function chain(source: PendingResult, step: (result: AnyResult) => unknown): PendingResult {
  // The class leaves the exact types to `AsyncResultMethods`.
  return from(source.then(step) as ResultLike) as never;
}

class PendingResult extends Promise<AnyResult> {
  map(f: Callback): PendingResult {
    return this.andThen(async (value) => ok(await f(value)));
  }
  mapErr(f: Callback): PendingResult {
    return this.orElse(async (error) => err(await f(error)));
  }
  inspect(f: Callback): PendingResult {
    return this.andThen(async (value) => {
      await f(value);
      return ok(value);
    });
  }
  inspectErr(f: Callback): PendingResult {
    return this.orElse(async (error) => {
      await f(error);
      return err(error);
    });
  }
  andThen(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? f(result.value) : result));
  }
  orElse(f: Callback): PendingResult {
    return chain(this, (result) => (result.isOk() ? result : f(result.error)));
  }

  // `other` is watched from the start, or a bug in it would be an unhandled rejection.
  and(other: ResultLike): unknown {
    return pending(settle([this, other]).then(() => this.andThen(() => other)));
  }
  or(other: ResultLike): unknown {
    return pending(settle([this, other]).then(() => this.orElse(() => other)));
  }

  toAsync(): this {
    return this;
  }

  [Symbol.asyncIterator](): AsyncIterator<unknown, unknown> {
    let steps: Iterator<unknown, unknown> | undefined;
    return { next: () => this.then((result) => (steps ??= result[Symbol.iterator]()).next()) };
  }

  static {
    // `await` takes a promise as it is only if this says Promise. Any other thenable costs two more turns.
    this.prototype.constructor = Promise;

    // The remaining methods wait and then do as a Result does; a promise that their callback returns is adopted.
    // prettier-ignore
    const names: (keyof AsyncResultMethods)[] = [
      "flatten", "context", "catchTag", "isOk", "isErr", "isOkAnd", "isErrAnd", "ok", "err", "mapOr", "mapOrElse",
      "unwrap", "unwrapErr", "expect", "expectErr", "unwrapOr", "unwrapOrElse", "transpose", "match", "orThrow",
    ];
    names.forEach((name, index) => {
      define(this.prototype, name, function (this: PendingResult, ...args: unknown[]): unknown {
        // Every name is a method of Result. The first three give a Result, and so the chain goes on.
        const step = (result: object): unknown =>
          (result as Record<typeof name, (...args: unknown[]) => unknown>)[name](...args);
        return index < 3 ? chain(this, step) : this.then(step);
      });
    });
  }
}
