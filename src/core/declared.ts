// How a declared type reaches the code under it.
//
//   const open = (): Result<Ticket, "gone"> => id.andThen(() => ok({ state: "open" }));
//
// Unless `ok` is told of `Ticket`, it widens "open" to `string`, and this does not compile. So `andThen` infers `T` and
// `E` from the type that is expected of its call, and types its callback as returning `Next | Result<T, E>`. `Next` is
// what the callback really returns. Its constraint is `ResultMethods`: with `Result<unknown, unknown>`, `ok` would be told
// of `Ticket | unknown`, which is `unknown`.
//
// Where nothing is declared, `T` is `unknown`, and `E` is `AnyError`, which keeps a `_tag` literal. They must be defaults:
// written into the callback's type, they would become the types of any generic function that the callback calls.
import type { AnyError, ErrOf, OkOf } from "./contents.js";

/** A default for `E` that is `never` once `R` is known, so that a callback must fit an `R` that the caller wrote out. */
export type AnyErrorUntil<R> = OkOf<R> | ErrOf<R> extends never ? AnyError : never;

/** Always `Actual`. The branch that is never taken makes the compiler infer `T` from the call's expected type. */
export type Declared<T, Actual> = [T] extends [T] ? Actual : T;
