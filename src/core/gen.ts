import type { AsyncResult } from "./async-result.js";
import type { Kind } from "./brand.js";
import type { AnyError, ErrOf, OkOf, SomeOf } from "./contents.js";
import { type Body, runnerOf } from "./drive.js";
import type { EarlyExit } from "./early-exit.js";
import { namedLike } from "./named-like.js";
import type { None, Option } from "./option.js";
import type { Err, Result } from "./result.js";

/** What a generator function for `Result.gen` returns, sync or async. */
export type ResultGenerator<T = unknown> = BodyGenerator<Result<T, unknown> | VoidIfOptional<T>>;
type VoidIfOptional<T> = undefined extends T ? void : never;

// Other modules get these two by aliases, since a signature below may name no exported type: see `namespaces.ts`.
export type ResultOfBody<G> = BodyResult<G>;
export type GeneratorOfResult<T, E> = GeneratorReturningResult<T, E>;

type BodyGenerator<Returned> =
  | Generator<EarlyExit<Err<unknown>>, Returned, unknown>
  | AsyncGenerator<EarlyExit<Err<unknown>>, Returned, unknown>;

// The `Pick` admits any Result. `Result<T, E>` is there so that `ok("open")` keeps a literal of `T`: see `declared.ts`.
type OkOrErr<T, E> = Pick<Result<never, never>, "_tag" | "unwrapErr"> | Result<T, E> | void;
type GeneratorReturningResult<T, E> = BodyGenerator<OkOrErr<T, E>>;

/** If the body returns no generator, `G` falls back to its constraint. Then this has words for an async function. */
type Cure<G> = BodyGenerator<never> extends G ? NotAPromise : never;
type NotAPromise = Promise<unknown> & { "this function returns a promise: write async function*": never };

type SomeOrNone<T> = Pick<Option<never>, "_tag" | "okOr"> | Option<T> | void;
type OptionGenerator<T> = Generator<EarlyExit<None>, SomeOrNone<T>, unknown>;

type Raised<Yielded> = Yielded extends EarlyExit<{ readonly error: infer E }> ? E : never;

/** A body that returns nothing succeeds with nothing. */
type Nothing<Returned> = Returned extends void ? void : never;

type OptionValue<G, Declared> =
  G extends Generator<unknown, infer Returned, never> ? SomeOf<Returned> | Nothing<Returned> : Declared;

/** The last branch is never taken. It makes the compiler infer `Declared` from the call's expected type. */
type BodyResult<G, Declared = never> =
  G extends Generator<infer Yielded, infer Returned, never>
    ? Result<OkOf<Returned> | Nothing<Returned>, Raised<Yielded> | ErrOf<Returned>>
    : G extends AsyncGenerator<infer Yielded, infer Returned, never>
      ? AsyncResult<OkOf<Returned> | Nothing<Returned>, Raised<Yielded> | ErrOf<Returned>>
      : Declared;

/**
 * Runs a generator function in which `this` is the first argument, as a method needs. `yield*` is Rust's `?`: it takes the
 * value out of an Ok, or returns the Err. For an `async function*`, this returns an AsyncResult.
 *
 * @example
 * class Shelf {
 *   private stock = 3;
 *   take(count: number): Result<number, "too few"> {
 *     return Result.gen(this, function* () {
 *       yield* ensure(count <= this.stock, () => "too few");
 *       return ok((this.stock -= count));
 *     });
 *   }
 * }
 * new Shelf().take(2); // => ok(1)
 */
function genResult<
  This,
  G extends GeneratorReturningResult<T, E>,
  T = unknown,
  E extends AnyError = AnyError,
>(self: This, generate: (this: This) => G | Cure<G>): BodyResult<G, Result<T, E> | AsyncResult<T, E>>;
/**
 * Runs a generator function in which `yield*` is Rust's `?`: it takes the value out of an Ok, or returns the Err.
 * For an `async function*`, this returns an AsyncResult. In code that runs often, `Result.fn` is several times faster.
 *
 * @example
 * const sum = Result.gen(function* () {
 *   const a = yield* ok(1);
 *   const b = yield* ok(2);
 *   return ok(a + b);
 * });
 * sum; // => ok(3)
 */
function genResult<G extends GeneratorReturningResult<T, E>, T = unknown, E extends AnyError = AnyError>(
  generate: (this: void) => G | Cure<G>,
): BodyResult<G, Result<T, E> | AsyncResult<T, E>>;
function genResult(first: unknown, second?: unknown): unknown {
  return runNow("Result", first, second);
}

// With any default for `Args` but `never[]`, a parameter such as `limit = 10` would be `unknown`.
/**
 * Makes a function from a generator function, in which `yield*` is Rust's `?`. It keeps `this`, the parameters and their
 * generics. From an `async function*`, the function returns an AsyncResult.
 *
 * @example
 * const divide = Result.fn(function* (a: number, b: number) {
 *   yield* ensure(b !== 0, () => "division by zero");
 *   return ok(a / b);
 * });
 * divide(1, 0); // => err("division by zero")
 */
function fnResult<
  This,
  G extends GeneratorReturningResult<T, E>,
  Args extends unknown[] = never[],
  T = unknown,
  E extends AnyError = AnyError,
>(
  generate: (this: This, ...args: Args) => G | Cure<G>,
): (this: This, ...args: Args) => BodyResult<G, Result<T, E> | AsyncResult<T, E>>;
function fnResult(body: Body): Body {
  return namedLike(body, runnerOf("Result", body));
}

/**
 * Runs a generator function in which `this` is the first argument, as a method needs. `yield*` takes the value out of a
 * Some, or returns None.
 *
 * @example
 * const names = Option.gen(["ann"], function* () {
 *   return some((yield* Option.from(this[0])).length);
 * });
 * names; // => some(3)
 */
function genOption<This, G extends OptionGenerator<T>, T = unknown>(
  self: This,
  generate: (this: This) => G,
): Option<OptionValue<G, T>>;
/**
 * Runs a generator function in which `yield*` takes the value out of a Some, or returns None.
 *
 * @example
 * const area = Option.gen(function* () {
 *   return some((yield* some(2)) * (yield* some(3)));
 * });
 * area; // => some(6)
 */
function genOption<G extends OptionGenerator<T>, T = unknown>(
  generate: (this: void) => G,
): Option<OptionValue<G, T>>;
function genOption(first: unknown, second?: unknown): unknown {
  return runNow("Option", first, second);
}

/**
 * Makes a function from a generator function, in which `yield*` takes the value out of a Some, or returns None.
 *
 * @example
 * const initial = Option.fn(function* (names: string[]) {
 *   const name = yield* Option.from(names[0]);
 *   return Option.from(name[0]);
 * });
 * initial([]); // => none
 */
function fnOption<This, G extends OptionGenerator<T>, Args extends unknown[] = never[], T = unknown>(
  generate: (this: This, ...args: Args) => G,
): (this: This, ...args: Args) => Option<OptionValue<G, T>>;
function fnOption(body: Body): Body {
  return namedLike(body, runnerOf("Option", body));
}

// Exported as constants: see `namespaces.ts`.
export const gen = genResult;
export const fn = fnResult;
export const optionGen = genOption;
export const optionFn = fnOption;

/** `gen(body)` or `gen(self, body)`. Counting the arguments would not do: `bodies.map(Result.gen)` passes three. */
function runNow(kind: Kind, first: unknown, second: unknown): unknown {
  const hasSelf = typeof second === "function";
  // `runnerOf` checks that it is a function.
  const body = (hasSelf ? second : first) as Body;
  return runnerOf(kind, body).call(hasSelf ? first : undefined);
}
