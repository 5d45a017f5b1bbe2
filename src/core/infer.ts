import type { Option } from "./option.js";
import type { Result } from "./result.js";

export type AnyResult = Result<unknown, unknown>;
export type AnyOption = Option<unknown>;

/** A Result now or later: a Result, an AsyncResult or a promise of a Result. */
export type ResultLike<T = unknown, E = unknown> = Result<T, E> | PromiseLike<Result<T, E>>;

/**
 * The success type of a Result, an AsyncResult or a promise of a Result.
 *
 * @example
 * type Port = OkOf<Result<number, "unset">>; // number
 */
export type OkOf<R> = R extends { readonly _tag: "Ok"; readonly value: infer T }
  ? T
  : R extends PromiseLike<infer Settled>
    ? OkOf<Settled>
    : never;

/**
 * The error type of a Result, an AsyncResult or a promise of a Result.
 *
 * @example
 * type Problem = ErrOf<Result<number, "unset">>; // "unset"
 */
export type ErrOf<R> = R extends { readonly _tag: "Err"; readonly error: infer E }
  ? E
  : R extends PromiseLike<infer Settled>
    ? ErrOf<Settled>
    : never;

export type SomeOf<O> = O extends { readonly _tag: "Some"; readonly value: infer T } ? T : never;

/**
 * Admits every value, as `unknown` does. As a constraint it keeps `"odd"` and `{ _tag: "Odd" }` from widening to
 * `string`, without the read-only arrays that a `const` type parameter would bring.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- with null and undefined, `{}` completes `unknown`
export type AnyError = string | { readonly _tag: "" } | {} | null | undefined;
