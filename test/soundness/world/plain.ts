// The terms in which a type is compared with what occurred. They use none of upshot's own helper types.

/** A type with its Results and Options as plain data, and its promises awaited. */
// prettier-ignore
export type Plain<T> =
  unknown extends T ? unknown
  : T extends { readonly _tag: "Ok"; readonly value: infer Value } ? { ok: Plain<Value> }
  : T extends { readonly _tag: "Err"; readonly error: infer Failure } ? { err: Plain<Failure> }
  : T extends { readonly _tag: "Some"; readonly value: infer Value } ? { some: Plain<Value> }
  : T extends { readonly _tag: "None" } ? { none: true }
  : T extends { readonly _tag: "Context"; readonly cause: infer Cause } ? { context: Plain<Cause> }
  : T extends PromiseLike<infer Later> ? Plain<Later>
  : T extends { readonly copied: unknown } ? { readonly [Key in keyof T as Sure<Key>]: T[Key] }
  : [string, unknown] extends [keyof T, T[keyof T]] ? object
  : T extends Error | ((...args: never) => unknown) ? T
  : { readonly [Key in keyof T]: Plain<T[Key]> };

/**
 * TypeScript says that a spread copy of any Error has these, and it has not. What a copy's type says of its family is
 * judged by running `catchTag` and `matchError` on it.
 */
type Sure<Key> = Exclude<Key, keyof Error | `~${string}`>;

export type Outcome<Program extends () => unknown> = Plain<ReturnType<Program>>;

/** Compiles if `Part` is in `Whole`. */
export type Within<Whole, Part extends Whole> = Part;

/** Compiles unless a value or an error is `unknown` or `any`, which would hold whatever occurred. */
export type Exact<T, Yes extends (Vague<T> extends never ? true : never)> = Yes;

type Vague<T> = unknown extends T
  ? true
  : T extends { ok: infer Part } | { err: infer Part } | { some: infer Part }
    ? Vague<Part>
    : never;
