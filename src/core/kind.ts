import { unexpected } from "../errors/panic.js";
import type { AnyOption, AnyResult } from "./infer.js";

/** A registered symbol, so that every installed copy of the package knows the others' values. */
export const KIND = Symbol.for("upshot.kind");

/** Which of our values this is, if any. It does as `peek` does, but at a site that meets few shapes and so stays fast. */
export function kindOf(value: unknown): unknown {
  try {
    // Any value may be asked.
    return (value as { [KIND]?: unknown } | undefined)?.[KIND];
  } catch {
    return undefined;
  }
}

/**
 * Whether a value is a Result, from this or any other installed copy of the package.
 *
 * @example
 * Result.is(ok(1)); // => true
 * Result.is({ _tag: "Ok", value: 1 }); // => false
 */
export function isResult(value: unknown): value is AnyResult {
  return kindOf(value) === "Result";
}

/**
 * Whether a value is an Option, from this or any other installed copy of the package.
 *
 * @example
 * Option.is(none); // => true
 */
export function isOption(value: unknown): value is AnyOption {
  return kindOf(value) === "Option";
}

/** Passes on what a user's code gave where a Result was due, or panics. */
export function expectResult(value: unknown): AnyResult {
  return isResult(value) ? value : unexpected("a Result", value);
}
