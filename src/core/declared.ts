// How a declared type reaches the code under it.
//
//   const open = (): Result<Ticket, "gone"> => id.andThen(() => ok({ state: "open" }));
//
// Unless `ok` is told of `Ticket`, it widens "open" to `string`, and this does not compile. So `andThen` infers `T` and
// `E` from the type that is expected of its call, and types its callback as returning `Next | Result<T, E>`. `Next` is
// what the callback really returns. Its constraint is `ResultMethods`: with `Result<unknown, unknown>`, `ok` would be told
// of `Ticket | unknown`, which is `unknown`. Beside `E` stands `AnyError`, so that a `_tag` stays literal if none is declared.

/** Always `Actual`. The branch that is never taken makes the compiler infer `T` from the call's expected type. */
export type Declared<T, Actual> = [T] extends [T] ? Actual : T;
