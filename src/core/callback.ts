// A callback that is one of several functions: `isCard ? byCard : byBank`, `table[key]`, or a function with overloads.
//
// Asked what such a callback returns, the compiler answers for only one of them. So `andThen` and its like have a second
// signature, which infers the function itself. That one cannot do alone, since a generic callback would lose its types.
import type { ReturnedBy } from "../errors/returned.js";

export type AnyCallback<Returns> = (...args: never) => Returns;

/**
 * `F`, if it takes an `Arg` and returns a `Wanted`. Otherwise what it should be, for the compiler to print.
 * With `F` alone, the compiler would prefer this signature to the first whenever an argument is not a strict subtype.
 */
export type Callback<F, Arg, Wanted, Cure = never> = [F] extends [(value: Arg) => Wanted]
  ? F & ((value: Arg) => Wanted)
  : (value: Arg) => Wanted | Cure;

/** The same for a method of a sync Result, with the cure for a callback that is async. */
export type SyncCallback<F, Arg, Wanted> = Callback<
  F,
  Arg,
  Wanted,
  ReturnedBy<F, Arg> extends PromiseLike<unknown>
    ? "this function returns a promise: call toAsync() first"
    : never
>;
