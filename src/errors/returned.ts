/**
 * What a call of `F` with an `Arg` returns, or just `Wanted` if that cannot be told. `ReturnType` reads only the last
 * signature of an overloaded function, which need not be the one that takes an `Arg`. This reads the last four.
 */
export type ReturnedBy<F, Arg, Wanted = unknown> = ReturnOfCall<F, Arg, Wanted>;

// Not exported, so that a user's `.d.ts` spells it out and does not import it by a path that the package hides.
// prettier-ignore
type ReturnOfCall<F, Arg, Wanted> =
  F extends {
    (...args: never): infer A;
    (...args: never): infer B;
    (...args: never): infer C;
    (...args: never): infer Last;
  }
    ? 0 extends 1 & F ? Wanted // `F` is `any`.
    // A function with one signature ends here. Inside arrays, a type parameter is compared at once, and not put off.
    : (A | B | C)[] extends Last[] ? Last
    : F extends (arg: Arg) => Last & Wanted ? Last
    : F extends (arg: Arg) => A & Wanted ? A
    : F extends (arg: Arg) => B & Wanted ? B
    : F extends (arg: Arg) => C & Wanted ? C
    : Wanted
  : Wanted;
