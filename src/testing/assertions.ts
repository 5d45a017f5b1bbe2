import type { ErrOf, OkOf, SomeOf } from "../core/contents.js";
import { isOption } from "../core/kind.js";
import type { AnyOption, None } from "../core/option.js";
import { type ResultOrGenerator, runnable } from "../core/outcome.js";
import { type AnyResult, type Result, type ResultLike, expectResult } from "../core/result.js";
import { whenReady } from "../core/thenable.js";
import { withoutContext } from "../errors/chain.js";
import { report } from "../errors/report.js";
import { describe, peek } from "../errors/unknown-value.js";

type Class<Instance> = abstract new (...args: never) => Instance;

/** `T` for a Result, and a promise of it for an AsyncResult or a promise. */
type Timed<R, T> = R extends Result<unknown, unknown> ? T : Promise<T>;

/**
 * Gives the value of an Ok. An Err fails the test with its cause chain. For an AsyncResult, await the answer.
 *
 * @example
 * assertOk(ok({ id: 7 })).id; // => 7
 */
export function assertOk<R extends ResultLike>(result: R): Timed<R, OkOf<R>>;
export function assertOk(outcome: ResultLike): unknown {
  return whenSettled(outcome, (result) => {
    if (result.isErr()) failWith(assertOk, "Ok", result.error);
    return result.value;
  });
}

/**
 * Gives the error of an Err, and fails the test on an Ok. For an AsyncResult, await the answer.
 *
 * @example
 * assertErr(err("odd")); // => "odd"
 */
export function assertErr<R extends ResultLike>(result: R): Timed<R, ErrOf<R>>;
/**
 * Gives the error of an Err, without its context. The test fails unless that is an instance of the class or family.
 *
 * @example
 * assertErr(err(new RangeError("too far")).context("walking"), RangeError).message; // => "too far"
 */
export function assertErr<R extends ResultLike, E>(result: R, type: Class<E>): Timed<R, E>;
export function assertErr(outcome: ResultLike, type?: Class<unknown>): unknown {
  const expected = type ? `an Err of ${type.name}` : "an Err";
  return whenSettled(outcome, (result) => {
    if (result.isOk()) fail(assertErr, `expected ${expected}, got ${describe(result)}`);
    if (!type) return result.error;
    const error = withoutContext(result.error);
    if (!(error instanceof type)) failWith(assertErr, expected, result.error);
    return error;
  });
}

/** Gives the value of a Some, and fails the test on None. */
export function assertSome<O extends AnyOption>(option: O): SomeOf<O>;
export function assertSome(option: unknown): unknown {
  if (!isOption(option) || option.isNone()) fail(assertSome, `expected Some, got ${describe(option)}`);
  return option.value;
}

/** Fails the test on a Some. */
export function assertNone(option: AnyOption): asserts option is None {
  if (!isOption(option) || option.isSome()) fail(assertNone, `expected None, got ${describe(option)}`);
}

/**
 * Makes a test from a generator function that uses `yield*`, under any runner. An Err fails the test with its cause chain.
 *
 * @example
 * import { test } from "node:test";
 *
 * test("parses a URL", testBody(function* () {
 *   yield* Result.try(() => new URL("https://example.com"));
 * }));
 */
export function testBody<This, Args extends unknown[]>(
  body: (this: This, ...args: Args) => ResultOrGenerator,
): (this: This, ...args: Args) => Promise<void> {
  // No parameters: runners take a declared one for a `done` callback, or read fixtures from its source.
  return async function (this: This): Promise<void> {
    // eslint-disable-next-line prefer-rest-params -- see above; they are the runner's arguments, and so Args
    const args = [...arguments] as Args;
    const run = runnable(() => body.apply(this, args));
    assertOk(expectResult(await run()));
  };
}

function whenSettled(outcome: ResultLike, check: (result: AnyResult) => unknown): unknown {
  return whenReady(outcome, (result) => check(expectResult(result)));
}

type Assertion = (...args: never) => unknown;

function failWith(assertion: Assertion, expected: string, error: unknown): never {
  const name = peek(withoutContext(error), "_tag") ?? peek(withoutContext(error), "name");
  const kind = typeof name === "string" ? ` of ${name}` : "";
  fail(assertion, `expected ${expected}, got an Err${kind}: ${report(error)}`, { cause: error });
}

function fail(assertion: Assertion, message: string, options?: ErrorOptions): never {
  const failure = Object.assign(new Error(message, options), { name: "AssertionError" });
  // Not every engine has it.
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(failure, assertion);
  throw failure;
}
