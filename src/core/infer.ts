// For the folders above, the types that speak of any Result or Option.
export type { AnyError, ErrOf, OkOf, SomeOf } from "./contents.js";
export type { AnyOption } from "./option.js";
export type { AnyResult, ResultLike } from "./result.js";
