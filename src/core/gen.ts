import { define } from "../errors/tagged.js";
import type { AsyncResult } from "./async-result.js";
import type { Kind } from "./brand.js";
import type { ErrOf, OkOf } from "./contents.js";
import { type Body, driverFor } from "./drive.js";
import type { None, Option, Some } from "./option.js";
import type { EarlyExit } from "./propagate.js";
import type { Err, Result } from "./result.js";

/** The generator of a `?` body, sync or async. */
export type ResultGenerator<T = unknown> = BodyGenerator<T>;

/** What running a `?` body gives. */
export type ResultOfBody<G> = BodyResult<G>;

type BodyGenerator<T = unknown> =
  | Generator<EarlyExit<Err<unknown>>, OkOrErr<T>, unknown>
  | AsyncGenerator<EarlyExit<Err<unknown>>, OkOrErr<T>, unknown>;

type OkOrErr<T> = Result<T, unknown> | (undefined extends T ? void : never);

type OptionGenerator<Returned> = Generator<EarlyExit<None>, Returned, unknown>;

type Raised<Yielded> = Yielded extends EarlyExit<infer Failure> ? ErrOf<Failure> : never;

/** A body that returns nothing succeeds with nothing. */
type Nothing<Returned> = Returned extends void ? void : never;

type OptionValue<Returned> = Returned extends Some<infer T> ? T : Nothing<Returned>;

type BodyResult<G> =
  G extends Generator<infer Yielded, infer Returned, never>
    ? Result<OkOf<Returned> | Nothing<Returned>, Raised<Yielded> | ErrOf<Returned>>
    : G extends AsyncGenerator<infer Yielded, infer Returned, never>
      ? AsyncResult<OkOf<Returned> | Nothing<Returned>, Raised<Yielded> | ErrOf<Returned>>
      : never;

/**
 * Runs a body in which `yield*` is Rust's `?`: it gives the value of an Ok, and ends the body with an Err.
 * An `async function*` gives an AsyncResult. Where the body runs often, `Result.fn` is several times faster.
 *
 * @example
 * const sum = Result.gen(function* () {
 *   const a = yield* ok(1);
 *   const b = yield* ok(2);
 *   return ok(a + b);
 * });
 * sum; // => ok(3)
 */
function genResult<G extends BodyGenerator>(body: () => G): BodyResult<G>;
function genResult(body: Body): unknown {
  return driverFor(body)("Result", body, undefined, []);
}

// With any default for `Args` but `never[]`, a parameter such as `limit = 10` would be `unknown`.
/**
 * Makes a function in which `yield*` is Rust's `?`. It keeps the body's `this`, parameters and generics.
 * An `async function*` gives a function that returns an AsyncResult.
 *
 * @example
 * const divide = Result.fn(function* (a: number, b: number) {
 *   yield* ensure(b !== 0, () => "division by zero");
 *   return ok(a / b);
 * });
 * divide(1, 0); // => err("division by zero")
 */
function fnResult<This, G extends BodyGenerator, Args extends unknown[] = never[]>(
  body: (this: This, ...args: Args) => G,
): (this: This, ...args: Args) => BodyResult<G>;
function fnResult(body: Body): Body {
  return functionOf("Result", body);
}

/**
 * Runs a body in which `yield*` gives the value of a Some, and ends the body with None.
 *
 * @example
 * const area = Option.gen(function* () {
 *   return some((yield* some(2)) * (yield* some(3)));
 * });
 * area; // => some(6)
 */
function genOption<Returned extends Option<unknown> | void>(
  body: () => OptionGenerator<Returned>,
): Option<OptionValue<Returned>>;
function genOption(body: Body): unknown {
  return driverFor(body)("Option", body, undefined, []);
}

/**
 * Makes a function in which `yield*` gives the value of a Some, and ends the call with None.
 *
 * @example
 * const initial = Option.fn(function* (names: string[]) {
 *   const name = yield* Option.from(names[0]);
 *   return Option.from(name[0]);
 * });
 * initial([]); // => none
 */
function fnOption<This, Returned extends Option<unknown> | void, Args extends unknown[] = never[]>(
  body: (this: This, ...args: Args) => OptionGenerator<Returned>,
): (this: This, ...args: Args) => Option<OptionValue<Returned>>;
function fnOption(body: Body): Body {
  return functionOf("Option", body);
}

// Exported as constants: see `namespaces.ts`.
export const gen = genResult;
export const fn = fnResult;
export const optionGen = genOption;
export const optionFn = fnOption;

function functionOf(kind: Kind, body: Body): Body {
  const driver = driverFor(body);
  function wrapped(this: unknown, ...args: unknown[]): unknown {
    return driver(kind, body, this, args);
  }
  // Frameworks read a function's length, and people read its name.
  define(wrapped, "name", body.name);
  define(wrapped, "length", body.length);
  return wrapped;
}
