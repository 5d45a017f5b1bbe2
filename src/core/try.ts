import { panic } from "../errors/panic.js";
import { taggedClass } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";
import { type AsyncResult, pending } from "./async-result.js";
import type { AnyError } from "./contents.js";
import { type AnyResult, type Result, err, ok } from "./result.js";

/** What `Result.try` and `Result.tryAsync` give without a `mapErr`. Its `cause` is what was thrown. */
export class Thrown extends taggedClass("Thrown", { message: "the call threw" }) {}

/** Stays in place of `Promised` when a function returns no promise. A test on `T` itself would refuse generic code. */
type NoPromise = { readonly noPromise: true };

type Synchronous<Promised> = [Promised, NoPromise] extends [NoPromise, Promised]
  ? unknown
  : "this function returns a promise: use Result.tryAsync";

/**
 * Calls code that throws, and gives a Result. A `Panic` is a bug, so it stays a throw.
 *
 * @example
 * Result.try(() => new URL("nowhere"), () => "bad URL"); // => err("bad URL")
 */
function trySync<T, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
): Result<T, Thrown>;
function trySync<T, E extends AnyError, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
  mapErr: (thrown: unknown) => E,
): Result<T, E>;
function trySync(fn: () => unknown, mapErr: (thrown: unknown) => unknown = toThrown): AnyResult {
  let value: unknown;
  try {
    value = fn();
  } catch (thrown) {
    return err(mapErr(unlessPanic(thrown)));
  }
  if (value instanceof Promise) panic("Result.try got a promise: use Result.tryAsync");
  return ok(value);
}

/**
 * Calls code that rejects or throws, and gives an AsyncResult. A `Panic` is a bug, so it stays a rejection.
 *
 * @example
 * await Result.tryAsync(() => new Response("{").json(), () => "bad JSON"); // => err("bad JSON")
 */
function tryAsync<T>(fn: () => T | PromiseLike<T>): AsyncResult<T, Thrown>;
function tryAsync<T, E extends AnyError>(
  fn: () => T | PromiseLike<T>,
  mapErr: (thrown: unknown) => E | PromiseLike<E>,
): AsyncResult<T, E>;
function tryAsync(fn: () => unknown, mapErr: (thrown: unknown) => unknown = toThrown): unknown {
  const onThrow = async (thrown: unknown): Promise<AnyResult> => err(await mapErr(unlessPanic(thrown)));
  try {
    return pending(Promise.resolve(fn()).then(ok, onThrow));
  } catch (thrown) {
    return pending(onThrow(thrown));
  }
}

// Exported as constants: see `namespaces.ts`.
export const attempt = trySync;
export const attemptAsync = tryAsync;

function toThrown(cause: unknown): Thrown {
  return new Thrown({ cause });
}

function unlessPanic(thrown: unknown): unknown {
  // By tag, not by class: the Panic may come from another installed copy.
  if (peek(thrown, "_tag") === "Panic") throw thrown;
  return thrown;
}
