import { peek } from "../errors/unknown-value.js";
import { panic } from "../errors/panic.js";
import { taggedClass } from "../errors/tagged.js";
import { type AsyncResult, pending } from "./async-result.js";
import type { AnyError, AnyResult } from "./infer.js";
import { type Result, err, ok } from "./result.js";

/** What `Result.try` and `Result.tryAsync` give without a `mapErr`. Its `cause` is what was thrown. */
export class Thrown extends taggedClass("Thrown", { message: "the call threw" }) {}

/** Stays in place of `Promised` when a function returns no promise. A test on `T` itself would refuse generic code. */
interface NoPromise {
  readonly noPromise: true;
}

type Synchronous<Promised> = [Promised, NoPromise] extends [NoPromise, Promised]
  ? unknown
  : "this function returns a promise: use Result.tryAsync";

/**
 * Calls code that throws, and gives a Result. A `Panic` is a bug, so it stays a throw.
 *
 * @example
 * Result.try(() => new URL("nowhere"), () => "bad URL"); // => err("bad URL")
 */
export function attempt<T, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
): Result<T, Thrown>;
export function attempt<T, E extends AnyError, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
  mapErr: (thrown: unknown) => E,
): Result<T, E>;
export function attempt(fn: () => unknown, mapErr: (thrown: unknown) => unknown = wrap): AnyResult {
  let value: unknown;
  try {
    value = fn();
  } catch (thrown) {
    return err(mapErr(unlessPanic(thrown)));
  }
  return value instanceof Promise ? panic("got a promise: use Result.tryAsync") : ok(value);
}

/**
 * Calls code that rejects or throws, and gives an AsyncResult. A `Panic` is a bug, so it stays a rejection.
 *
 * @example
 * await Result.tryAsync(() => new Response("{").json(), () => "bad JSON"); // => err("bad JSON")
 */
export function attemptAsync<T>(fn: () => T | PromiseLike<T>): AsyncResult<T, Thrown>;
export function attemptAsync<T, E extends AnyError>(
  fn: () => T | PromiseLike<T>,
  mapErr: (thrown: unknown) => E | PromiseLike<E>,
): AsyncResult<T, E>;
export function attemptAsync(fn: () => unknown, mapErr: (thrown: unknown) => unknown = wrap): unknown {
  const run = async (): Promise<AnyResult> => ok(await fn());
  return pending(run().catch(async (thrown) => err(await mapErr(unlessPanic(thrown)))));
}

function wrap(cause: unknown): Thrown {
  return new Thrown({ cause });
}

function unlessPanic(thrown: unknown): unknown {
  // By tag, not by class: the Panic may come from another installed copy.
  if (peek(thrown, "_tag") === "Panic") throw thrown;
  return thrown;
}
