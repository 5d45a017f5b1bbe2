// The types of what a Result or an Option holds. They go by shape, and so need no import.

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
    : UnknownIfMayBe<R, "Ok">;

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
    : UnknownIfMayBe<R, "Err">;

/** The type of the value in an Option. */
export type SomeOf<O> = O extends { readonly _tag: "Some"; readonly value: infer T }
  ? T
  : UnknownIfMayBe<O, "Some">;

/** For a type that does not say what it holds. If it may have this tag, it may hold anything. */
type UnknownIfMayBe<R, Tag> = R extends { readonly _tag: infer Tags }
  ? Tag extends Tags
    ? unknown
    : never
  : never;

/**
 * Admits every value, as `unknown` does. As a constraint it keeps `"odd"` and `{ _tag: "Odd" }` from widening to
 * `string`, without the read-only arrays that a `const` type parameter would bring.
 */
export type AnyError = AnyErrorValue;

// Not exported, so that a user's `.d.ts` spells out the union and does not import it by a path that the package hides.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- with null and undefined, `{}` completes `unknown`
type AnyErrorValue = string | { readonly _tag: "" } | {} | null | undefined;
