// What a handler may return, and what that requires of its error map.
import type { AnyError } from "../../core/contents.js";
import type { ResultGenerator } from "../../core/gen.js";
import type { FailureOf, SuccessOf } from "../../core/outcome.js";
import type { ResultLike } from "../../core/result.js";
import type { WithKeys } from "../../errors/tags.js";
import type { Covering, Exposing, Rules } from "./error-map.js";
import type { EventsReply } from "./reply.js";
import type { IsAny, JsonBodyOf, Sendable } from "./sendable.js";

/** A success of `any`, such as `JSON.parse` gives, is not taken for a stream. */
type StreamErrorsOf<Success> =
  IsAny<Success> extends true ? never : Success extends EventsReply<unknown, infer E> ? E : never;

/** All that a handler can fail with: before it answers, and in the stream that it answers with. */
export type ErrorsOf<O> =
  ResultGenerator<never> extends O ? never : FailureOf<O> | StreamErrorsOf<SuccessOf<O>>;

/** The error map that an outcome calls for. It also refuses a success that JSON cannot carry. */
export type ErrorMapFor<O, Errors, Keys extends string, Early = O> = WithKeys<
  Keys,
  Errors &
    Rules<ErrorsOf<Early>, Keys> &
    NoInfer<Covering<ErrorsOf<O>, Keys> & Exposing<ErrorsOf<O>, Errors> & Sendable<JsonBodyOf<SuccessOf<O>>>>
>;

/** What a handler or a guard returns. With `unknown` as its error, TypeScript 5.4 would widen the tag in `err({ _tag })`. */
export type Outcome<T> = ResultLike<T, AnyError> | ResultGenerator<T>;

/** A function that returns `O`. The second form is there only to infer `Early`. */
export type Handler<Args extends unknown[], O, Early> = ((...args: Args) => O) | ((...args: Args) => Early);
