// How a declared type reaches the code under it.
//
//   const open = (): Result<Ticket, "gone"> => id.andThen(() => ok({ state: "open" }));
//
// Unless `ok` is told of `Ticket`, it widens "open" to `string`, and this does not compile. So `andThen` infers `T` and
// `E` from the type that is expected of its call, and offers `Result<T, E>` to its callback as a hint. `Next` is what the
// callback really returns. Its constraint is `UnknownResult`: with `Result<unknown, unknown>`, TypeScript 5.4 would tell
// `ok` of `Ticket | unknown`, which is `unknown`.
//
// Where nothing is declared, `T` is `unknown`, and `E` is `AnyError`, which keeps a `_tag` literal. They must be defaults:
// written into the callback's type, they would become the types of any generic function that the callback calls.

/** Always `Actual`. The branch that is never taken makes the compiler infer `T` from the call's expected type. */
export type Declared<T, Actual> = [T] extends [T] ? Actual : T;

/**
 * `Expected`, for as long as `Next` is not known. It must be gone when the callback is checked, or the callback could
 * return what `Next` leaves out.
 */
export type Hint<Next, Expected> = IsKnown<Next> extends true ? never : NoInfer<Expected>;

/** The default of `Next`, which is what the compiler uses while it reads the callback. */
export type NotInferred<Kind> = Kind & Unread;

interface Unread {
  readonly "~unread": true;
}

// The compiler also uses a `never` of its own, which differs from the real one in that `infer` does not pick it up.
// prettier-ignore
type IsKnown<Next> =
  [Next] extends [infer Inferred]
    ? unknown extends Inferred ? false
    : Inferred extends Unread ? false
    : true
  : never;
