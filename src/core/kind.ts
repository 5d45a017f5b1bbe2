// Recognising Results and Options among values of unknown type.
import { kindOf } from "./brand.js";
import type { Option } from "./option.js";
import type { Result } from "./result.js";

/**
 * Whether a value is a Result, from this or any other installed copy of the package.
 *
 * @example
 * Result.is(ok(1)); // => true
 * Result.is({ _tag: "Ok", value: 1 }); // => false
 */
function hasResultKind(value: unknown): value is Result<unknown, unknown> {
  return kindOf(value) === "Result";
}

/**
 * Whether a value is an Option, from this or any other installed copy of the package.
 *
 * @example
 * Option.is(none); // => true
 */
function hasOptionKind(value: unknown): value is Option<unknown> {
  return kindOf(value) === "Option";
}

export function isResultOrOption(value: unknown): boolean {
  return hasResultKind(value) || hasOptionKind(value);
}

// Exported as constants: see `namespaces.ts`.
export const isResult = hasResultKind;
export const isOption = hasOptionKind;
