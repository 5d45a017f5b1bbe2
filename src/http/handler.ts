// What a handler may return, and what that requires of its error map.
import type { AnyError, ErrOf } from "../core/contents.js";
import type { ResultGenerator } from "../core/gen.js";
import type { FailureOf, Settled, SuccessOf } from "../core/outcome.js";
import type { ResultLike } from "../core/result.js";
import type { WithKeys } from "../errors/tags.js";
import type { Covering, Exposing, Rules } from "./error-map.js";
import type { Format, Reply } from "./reply.js";
import type { IsAny, JsonBodyOf, Sendable } from "./sendable.js";

/**
 * The errors in the stream that an Ok holds. In a generic handler the value is a type parameter, and the compiler would
 * leave "is it a stream?" open, so that no error map could cover it. So the union below matches every value, and only
 * its first member infers an `Item`.
 */
type StreamErrorsOf<R> = R extends {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- with null and void, `{}` completes `unknown`
  readonly value: Reply<AsyncIterable<infer Item>, "events"> | {} | null | undefined | void;
}
  ? ErrOf<Item>
  : never;

/** All that a handler can fail with: before it answers, and in the stream that it answers with. */
export type FailuresOf<O> = FailureOf<O> | StreamErrorsOf<Awaited<Settled<O>>>;

/** What a handler's error map must cover. For one that does not compile, nothing, so that the map is not blamed too. */
export type ErrorsOf<O> = IsBroken<O> extends true ? never : FailuresOf<O>;

/**
 * If a handler returns the wrong thing, `O` falls back to its constraint. If it has a `yield*` that does not compile, it
 * yields `any`, as it does for a `yield*` of an `any`. But only that one makes the type of `next`'s argument `any` too.
 */
// prettier-ignore
type IsBroken<O> =
  IsAny<O> extends true ? false
  : ResultGenerator<never> extends O ? true
  : [O] extends [Generator<infer Yielded, unknown, infer Next> | AsyncGenerator<infer Yielded, unknown, infer Next>]
    ? [IsAny<Yielded>, IsAny<Next>] extends [true, false] ? true : false
  : false;

/**
 * The error map that an outcome calls for. It also refuses a success that JSON cannot carry, unless that is `Own`, the
 * framework's object for the response.
 */
export type HandlerMapFor<O, Errors, Keys extends string, Early = O, Own = never> = WithKeys<
  Keys,
  Errors &
    Rules<ErrorsOf<Early>, Keys> &
    NoInfer<
      Covering<ErrorsOf<O>, Keys> & Exposing<ErrorsOf<O>, Errors> & Sendable<JsonBodyOf<SuccessOf<O>, Own>>
    >
>;

/**
 * The error map that a Result calls for. Use it in a generic wrapper around `respond`, `toResponse` or `toPlain`.
 *
 * @example
 * const answer = <R extends ResultLike, const Errors, Keys extends string>(
 *   result: R,
 *   errors: ErrorMapFor<R, Errors, Keys>,
 * ) => toResponse(result, errors, { observe: console.log });
 */
export type ErrorMapFor<R, Errors, Keys extends string> = HandlerMapFor<R, Errors, Keys, R, OwnResponse>;

/** Node's response, or Fastify's reply. They go by shape, since this layer imports no framework. */
export type OwnResponse =
  | { readonly headersSent: boolean; writeHead(...args: never): unknown }
  | { readonly raw: object; hijack(): unknown };

/** A Result whose success fits the type that a framework's response declares for its JSON body. A 204's is often `null`. */
export type ResultWithBody<Body> = ResultLike<
  | Body
  | (null extends Body ? void : never)
  | Reply<Body>
  | Reply<unknown, Exclude<Format, "json">>
  | Response
  | OwnResponse
>;

/** What a handler or a guard returns. With `unknown` as its error, TypeScript 5.4 would widen the tag in `err({ _tag })`. */
export type Outcome<T> = ResultLike<T, AnyError> | ResultGenerator<T>;

/**
 * A function that returns `O`. `Early` is the same type, inferred a second time for the error map's `headers` functions.
 * The compiler fixes a type parameter when it types such a function, which may be before it has read the handler.
 */
export type Handler<Args extends unknown[], O, Early> = ((...args: Args) => O) | ((...args: Args) => Early);
