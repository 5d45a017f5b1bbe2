// How a declared type reaches the code under it. In `(): Result<Ticket, "gone"> => id.andThen(() => ok({ state: "open" }))`,
// `ok` keeps "open" from widening only if it is told of `Ticket`. So `andThen` infers `T` and `E` from the place of its
// call, and names `Result<T, E>` beside what its callback really returns. That is constrained only to have a Result's
// methods, since the `unknown` in `Result<unknown, unknown>` would drown `Ticket`.

/** Always `Actual`. In a return type, its other branch has `T` inferred from what is expected of the call. */
export type Declared<T, Actual> = [T] extends [T] ? Actual : T;
