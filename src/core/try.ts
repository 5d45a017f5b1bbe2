import { panic, rethrowIfPanic, unexpected } from "../errors/panic.js";
import { taggedClass } from "../errors/tagged.js";
import { type AsyncResult, asAsyncResult } from "./async-result.js";
import type { AnyError } from "./contents.js";
import { namedLike } from "./named-like.js";
import { type AnyResult, type Result, err, ok } from "./result.js";
import { isThenable } from "./thenable.js";

/** What `Result.try` and `Result.tryAsync` give without a `mapErr`. Its `cause` is what was thrown. */
export class Thrown extends taggedClass("Thrown", { message: "the call threw" }) {}

/** `Promised` keeps this default unless `fn` returns a promise. Testing `T extends Promise` would refuse generics. */
type NoPromise = { readonly noPromise: true };

// `unknown` if `Promised` is still `NoPromise`. Otherwise a message, which the compiler shows in its error.
type Synchronous<Promised, Cure extends string = "Result.tryAsync"> = [Promised, NoPromise] extends [
  NoPromise,
  Promised,
]
  ? unknown
  : `this function returns a promise: use ${Cure}`;

/**
 * A function or a promise. While the compiler reads the argument, `F` is `never`, which hides the function. Otherwise a
 * `Promise.reject` in the argument would be taken for a promise of that function.
 */
type FunctionOrPromise<T, F> = (NoInfer<F> & (() => T | PromiseLike<T>)) | PromiseLike<T>;

/**
 * Calls code that throws, and gives a Result. The error is a `Thrown`. A `Panic` is a bug, so it stays a throw.
 *
 * @example
 * Result.try(() => new URL("nowhere")).isErr(); // => true
 */
function trySync<T, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
): Result<T, Thrown>;
/**
 * Calls code that throws, and gives a Result whose error is what `mapErr` makes of the throw. A `Panic` stays a throw.
 *
 * @example
 * Result.try(() => new URL("nowhere"), () => "bad URL"); // => err("bad URL")
 */
function trySync<T, E extends AnyError, Promised = NoPromise>(
  fn: (() => T | PromiseLike<Promised>) & Synchronous<Promised>,
  mapErr: (thrown: unknown) => E,
): Result<T, E>;
function trySync(fn: () => unknown, mapErr: MapErr = toThrown): AnyResult {
  return callNow(fn, mapErr, "Result.try got a promise: use Result.tryAsync");
}

/**
 * Takes a promise, or calls code that rejects or throws, and gives an AsyncResult. The error is a `Thrown`. A `Panic`
 * is a bug, so it stays a rejection.
 *
 * @example
 * await Result.tryAsync(new Response("1").json()); // => ok(1)
 */
function tryAsync<T, F = unknown>(work: FunctionOrPromise<T, F>): AsyncResult<T, Thrown>;
/**
 * Takes a promise, or calls code that rejects or throws, and gives an AsyncResult whose error is what `mapErr` makes of
 * that. A `Panic` is a bug, so it stays a rejection.
 *
 * @example
 * await Result.tryAsync(() => new Response("{").json(), () => "bad JSON"); // => err("bad JSON")
 */
function tryAsync<T, E extends AnyError, F = unknown>(
  work: FunctionOrPromise<T, F>,
  mapErr: (thrown: unknown) => E | PromiseLike<E>,
): AsyncResult<T, E>;
function tryAsync(work: (() => unknown) | PromiseLike<unknown>, mapErr: MapErr = toThrown): unknown {
  if (typeof work !== "function" && !isThenable(work)) unexpected("a function or a promise", work);
  const onThrow = async (thrown: unknown): Promise<AnyResult> => err(await mapErr(rethrowIfPanic(thrown)));
  try {
    return asAsyncResult(Promise.resolve(typeof work === "function" ? work() : work).then(ok, onThrow));
  } catch (thrown) {
    return asAsyncResult(onThrow(thrown));
  }
}

// Here the check for a promise is the type of `this`. Intersected with `fn`, it would cost a generic `fn` its generics.
/**
 * Wraps a function that throws, so that each call gives a Result. It keeps `this` and the parameters.
 *
 * @example
 * const decode = Result.fromThrowable(decodeURIComponent);
 * decode("%41"); // => ok("A")
 */
function fromThrowable<This, Args extends readonly unknown[], T, Promised = NoPromise>(
  this: Synchronous<Promised, "AsyncResult.fromThrowable">,
  fn: (this: This, ...args: Args) => T | PromiseLike<Promised>,
): (this: This, ...args: Args) => Result<T, Thrown>;
/**
 * Wraps a function that throws, so that each call gives a Result whose error is what `mapErr` makes of the throw.
 *
 * @example
 * const decode = Result.fromThrowable(decodeURIComponent, () => "bad escape");
 * decode("%"); // => err("bad escape")
 */
function fromThrowable<This, Args extends readonly unknown[], T, E extends AnyError, Promised = NoPromise>(
  this: Synchronous<Promised, "AsyncResult.fromThrowable">,
  fn: (this: This, ...args: Args) => T | PromiseLike<Promised>,
  mapErr: (thrown: unknown) => E,
): (this: This, ...args: Args) => Result<T, E>;
function fromThrowable(fn: AnyFunction, mapErr: MapErr = toThrown): AnyFunction {
  return wrapped(fn, (call) =>
    callNow(call, mapErr, "Result.fromThrowable got a promise: use AsyncResult.fromThrowable"),
  );
}

/**
 * Wraps a function that rejects or throws, so that each call gives an AsyncResult. It keeps `this` and the parameters.
 *
 * @example
 * const read = AsyncResult.fromThrowable((response: Response) => response.text());
 * await read(new Response("hi")); // => ok("hi")
 */
function fromThrowableAsync<This, Args extends readonly unknown[], T>(
  fn: (this: This, ...args: Args) => T | PromiseLike<T>,
): (this: This, ...args: Args) => AsyncResult<T, Thrown>;
/**
 * Wraps a function that rejects or throws, so that each call gives an AsyncResult whose error is what `mapErr` makes of that.
 *
 * @example
 * const parse = AsyncResult.fromThrowable((response: Response) => response.json(), () => "bad JSON");
 * await parse(new Response("{")); // => err("bad JSON")
 */
function fromThrowableAsync<This, Args extends readonly unknown[], T, E extends AnyError>(
  fn: (this: This, ...args: Args) => T | PromiseLike<T>,
  mapErr: (thrown: unknown) => E | PromiseLike<E>,
): (this: This, ...args: Args) => AsyncResult<T, E>;
function fromThrowableAsync(fn: AnyFunction, mapErr: MapErr = toThrown): AnyFunction {
  return wrapped(fn, (call) => tryAsync(call, mapErr));
}

// Exported as constants: see `namespaces.ts`.
export const attempt = trySync;
export const attemptAsync = tryAsync;
export const resultFromThrowable = fromThrowable;
export const asyncResultFromThrowable = fromThrowableAsync;

type AnyFunction = (this: unknown, ...args: unknown[]) => unknown;
type MapErr = (thrown: unknown) => unknown;

function callNow(fn: () => unknown, mapErr: MapErr, ifPromise: string): AnyResult {
  let value: unknown;
  try {
    value = fn();
  } catch (thrown) {
    return err(mapErr(rethrowIfPanic(thrown)));
  }
  return value instanceof Promise ? panic(ifPromise) : ok(value);
}

function wrapped(fn: AnyFunction, attempt: (call: () => unknown) => unknown): AnyFunction {
  if (typeof fn !== "function") unexpected("a function", fn);
  return namedLike(fn, function (this: unknown, ...args: unknown[]) {
    return attempt(() => fn.apply(this, args));
  });
}

function toThrown(cause: unknown): Thrown {
  return new Thrown({ cause });
}
