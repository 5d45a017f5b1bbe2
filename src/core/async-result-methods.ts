import type { Context, Message } from "../errors/context.js";
import type { ReturnedBy } from "../errors/returned.js";
import type {
  Bare,
  Caught,
  ErrorWithTag,
  ErrorWithoutTag,
  ErrorWithoutTags,
  IfUntagged,
  KeyOf,
} from "../errors/tags.js";
import type { AsyncResult } from "./async-result.js";
import type { AnyError, ErrOf, OkOf, SomeOf } from "./contents.js";
import type { AnyCallback, Callback } from "./callback.js";
import type { Declared, Hint, NotInferred } from "./declared.js";
import type { AnyOption, Option } from "./option.js";
import type { Result, ResultLike, UnknownResult, UnknownResultLike } from "./result.js";

type AnyAsyncResult<T = unknown> = PromiseLike<Result<T, unknown>>;
type Predicate<T> = (subject: T) => boolean | PromiseLike<boolean>;

/** A Result's methods, for one that has yet to arrive. Every callback may be async, and is awaited. */
export interface AsyncResultMethods {
  /** Whether it succeeds. To narrow, await the Result first. */
  isOk(): Promise<boolean>;

  /** Whether it fails. To narrow, await the Result first. */
  isErr(): Promise<boolean>;

  /** Whether it succeeds and its value passes the test. */
  isOkAnd<R extends AnyAsyncResult>(this: R, test: Predicate<OkOf<R>>): Promise<boolean>;

  /** Whether it fails and its error passes the test. */
  isErrAnd<R extends AnyAsyncResult>(this: R, test: Predicate<ErrOf<R>>): Promise<boolean>;

  /** The value as an Option. */
  ok<R extends AnyAsyncResult>(this: R): Promise<Option<OkOf<R>>>;

  /** The error as an Option. */
  err<R extends AnyAsyncResult>(this: R): Promise<Option<ErrOf<R>>>;

  /**
   * Changes the value with a step that cannot fail.
   *
   * @example
   * await ok(new Response("hi")).toAsync().map((response) => response.text()); // => ok("hi")
   */
  map<R extends AnyAsyncResult, U>(
    this: R,
    f: (value: OkOf<R>) => U | PromiseLike<U>,
  ): AsyncResult<U, ErrOf<R>>;
  /**
   * Changes the value with a step that cannot fail, and that returns one type at once and another in a promise.
   *
   * @example
   * await AsyncResult.ok(true).map((hit) => (hit ? "cached" : Promise.resolve(1))); // => ok("cached")
   */
  map<R extends AnyAsyncResult, U>(this: R, f: (value: OkOf<R>) => U): AsyncResult<Awaited<U>, ErrOf<R>>;

  /** `f` of the value, or `fallback` for an Err. */
  mapOr<R extends AnyAsyncResult, D, U>(
    this: R,
    fallback: D,
    f: (value: OkOf<R>) => U,
  ): Promise<Awaited<D | U>>;

  /** `f` of the value, or `fallback` of the error. */
  mapOrElse<R extends AnyAsyncResult, D, U>(
    this: R,
    fallback: (error: ErrOf<R>) => D,
    f: (value: OkOf<R>) => U,
  ): Promise<Awaited<D | U>>;

  /** Changes the error, usually at the border between two layers. */
  mapErr<R extends AnyAsyncResult, F extends AnyError>(
    this: R,
    f: (error: ErrOf<R>) => F | PromiseLike<F>,
  ): AsyncResult<OkOf<R>, F>;
  /** Changes the error, with a function that returns one type at once and another in a promise. */
  mapErr<R extends AnyAsyncResult, F extends AnyError>(
    this: R,
    f: (error: ErrOf<R>) => F,
  ): AsyncResult<OkOf<R>, Awaited<F>>;

  /** Looks at the value, waits for `f`, and changes nothing. */
  inspect<R extends AnyAsyncResult>(this: R, f: (value: OkOf<R>) => unknown): AsyncResult<OkOf<R>, ErrOf<R>>;

  /** Looks at the error, waits for `f`, and changes nothing. */
  inspectErr<R extends AnyAsyncResult>(
    this: R,
    f: (error: ErrOf<R>) => unknown,
  ): AsyncResult<OkOf<R>, ErrOf<R>>;

  /** `next` if this succeeds, else this Err. Both are already running, so it waits for both. */
  and<R extends AnyAsyncResult, Next extends ResultLike>(
    this: R,
    next: Next,
  ): AsyncResult<OkOf<Next>, ErrOf<R> | ErrOf<Next>>;

  /**
   * Goes on with a step that can fail. The error types add up.
   *
   * @example
   * await ok(3).toAsync().andThen(async (n) => (n > 5 ? ok(n) : err("small"))); // => err("small")
   */
  andThen<
    R extends AnyAsyncResult,
    Next extends UnknownResultLike = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    f: (value: OkOf<R>) => Next | Hint<Next, ResultLike<T, E>>,
  ): AsyncResult<Declared<T, OkOf<Next>>, Declared<E, ErrOf<R> | ErrOf<Next>>>;
  /** Goes on with whichever of several functions `f` is. The error types of them all add up. */
  andThen<R extends AnyAsyncResult, F extends AnyCallback<ResultLike>>(
    this: R,
    f: Callback<F, OkOf<R>, ResultLike>,
  ): AsyncResult<
    OkOf<ReturnedBy<F, OkOf<R>, ResultLike>>,
    ErrOf<R> | ErrOf<ReturnedBy<F, OkOf<R>, ResultLike>>
  >;

  /**
   * Runs a step that can fail, such as a check or a save, and keeps the value. The error types add up.
   *
   * @example
   * await AsyncResult.ok(3).andThrough(async (n) => ensure(n > 0, () => "not positive")); // => ok(3)
   */
  andThrough<
    R extends AnyAsyncResult,
    Next extends UnknownResultLike = NotInferred<UnknownResult>,
    E extends AnyError = AnyError,
  >(
    this: R,
    check: (value: OkOf<R>) => Next | Hint<Next, ResultLike<unknown, E>>,
  ): AsyncResult<OkOf<R>, Declared<E, ErrOf<R> | ErrOf<Next>>>;
  /** Runs whichever of several steps `check` is, and keeps the value. The error types of them all add up. */
  andThrough<R extends AnyAsyncResult, F extends AnyCallback<ResultLike>>(
    this: R,
    check: Callback<F, OkOf<R>, ResultLike>,
  ): AsyncResult<OkOf<R>, ErrOf<R> | ErrOf<ReturnedBy<F, OkOf<R>, ResultLike>>>;

  /** This if it succeeds, else `other`. Both are already running, so it waits for both. */
  or<R extends AnyAsyncResult, Other extends ResultLike>(
    this: R,
    other: Other,
  ): AsyncResult<OkOf<R> | OkOf<Other>, ErrOf<Other>>;

  /** Recovers from any error. */
  orElse<
    R extends AnyAsyncResult,
    Other extends UnknownResultLike = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    f: (error: ErrOf<R>) => Other | Hint<Other, ResultLike<T, E>>,
  ): AsyncResult<Declared<T, OkOf<R> | OkOf<Other>>, Declared<E, ErrOf<Other>>>;
  /** Recovers from any error, with whichever of several functions `f` is. */
  orElse<R extends AnyAsyncResult, F extends AnyCallback<ResultLike>>(
    this: R,
    f: Callback<F, ErrOf<R>, ResultLike>,
  ): AsyncResult<
    OkOf<R> | OkOf<ReturnedBy<F, ErrOf<R>, ResultLike>>,
    ErrOf<ReturnedBy<F, ErrOf<R>, ResultLike>>
  >;

  /** The value. An Err rejects with a `Panic` whose `cause` is the error. */
  unwrap<R extends AnyAsyncResult>(this: R): Promise<OkOf<R>>;

  /** The error. An Ok rejects with a `Panic`. */
  unwrapErr<R extends AnyAsyncResult>(this: R): Promise<ErrOf<R>>;

  /** `unwrap`, with the reason why it cannot fail. */
  expect<R extends AnyAsyncResult>(this: R, message: string): Promise<OkOf<R>>;

  /** `unwrapErr`, with the reason why it cannot succeed. */
  expectErr<R extends AnyAsyncResult>(this: R, message: string): Promise<ErrOf<R>>;

  /** The value, or `fallback` for an Err. */
  unwrapOr<R extends AnyAsyncResult>(this: R, fallback: OkOf<R>): Promise<OkOf<R>>;
  /** The value, or for an Err a `fallback` of another type. */
  unwrapOr<R extends AnyAsyncResult, D>(this: R, fallback: D): Promise<OkOf<R> | Awaited<D>>;

  /** The value, or `fallback` of the error. */
  unwrapOrElse<R extends AnyAsyncResult, D>(
    this: R,
    fallback: (error: ErrOf<R>) => D,
  ): Promise<OkOf<R> | Awaited<D>>;

  /** Turns a Result of an Option into an Option of a Result. */
  transpose<R extends AnyAsyncResult<AnyOption>>(this: R): Promise<Option<Result<SomeOf<OkOf<R>>, ErrOf<R>>>>;

  /** Takes one level off a Result of a Result. */
  flatten<R extends AnyAsyncResult<ResultLike>>(
    this: R,
  ): AsyncResult<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;

  /** Leaves the world of Results by handling both cases. */
  match<R extends AnyAsyncResult, A, B>(
    this: R,
    arms: { ok: (value: OkOf<R>) => A; err: (error: ErrOf<R>) => B },
  ): Promise<Awaited<A | B>>;

  /**
   * Says what was being done when the error happened, for reports and logs. The error stays the same object, and its
   * type stays too. The message may be a function, which is called only for an Err.
   *
   * @example
   * const failed = await AsyncResult.err(new Error("offline")).note("loading settings").unwrapErr();
   * report(failed, { style: "line" }); // => "loading settings: offline"
   */
  note<
    R extends PromiseLike<Result<unknown, object | "an error that may be no object takes context, not note">>,
  >(
    this: R,
    message: Message,
  ): R;

  /**
   * Wraps the error in a `Context` that says what was being done. It is for an error that `note` does not suit: a
   * string, or an object that is reused. `matchError`, `catchTag` and error maps see through the wrapper. But the error
   * type changes, `_tag` and `instanceof` tell of the wrapper, and `orThrow` throws it.
   */
  context<R extends AnyAsyncResult>(this: R, message: Message): AsyncResult<OkOf<R>, Context<ErrOf<R>>>;

  /** Recovers from several tags or families, under any context, and takes them out of the error type. */
  catchTag<
    R extends AnyAsyncResult,
    const Keys extends readonly KeyOf<Bare<ErrOf<R>>>[],
    Other extends UnknownResultLike = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    tags: Keys,
    f: (error: ErrorWithTag<ErrOf<R>, Keys[number]>) => Other | Hint<Other, ResultLike<T, E>>,
  ): AsyncResult<
    Declared<T, OkOf<R> | OkOf<Other>>,
    Declared<E, ErrorWithoutTags<ErrOf<R>, Keys> | ErrOf<Other>>
  >;

  /** Recovers from one tag or family, under any context, and takes it out of the error type. */
  catchTag<
    R extends AnyAsyncResult,
    Key extends KeyOf<Bare<ErrOf<R>>>,
    Other extends UnknownResultLike = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    tag: Key,
    f: (error: ErrorWithTag<ErrOf<R>, Key>) => Other | Hint<Other, ResultLike<T, E>>,
  ): AsyncResult<
    Declared<T, OkOf<R> | OkOf<Other>>,
    Declared<E, ErrorWithoutTag<ErrOf<R>, Key> | ErrOf<Other>>
  >;

  /** Recovers from a tag, a family or a list of them, with whichever of several functions `f` is. */
  catchTag<
    R extends AnyAsyncResult,
    const Keys extends
      | KeyOf<Bare<ErrOf<R>>>
      | IfUntagged<Bare<ErrOf<R>>>
      | readonly (KeyOf<Bare<ErrOf<R>>> | IfUntagged<Bare<ErrOf<R>>>)[],
    F extends AnyCallback<ResultLike>,
  >(
    this: R,
    tags: Keys,
    f: Callback<F, Caught<ErrOf<R>, Keys>, ResultLike>,
  ): AsyncResult<
    OkOf<R> | OkOf<ReturnedBy<F, Caught<ErrOf<R>, Keys>, ResultLike>>,
    ErrorWithoutTags<ErrOf<R>, Keys> | ErrOf<ReturnedBy<F, Caught<ErrOf<R>, Keys>, ResultLike>>
  >;

  /** The value, or rejects with the error itself. For a driver's transaction, say. */
  orThrow<R extends AnyAsyncResult>(this: R): Promise<OkOf<R>>;

  /** Itself, so that code which holds either kind of Result need not ask which. */
  toAsync<R extends ResultLike>(this: R): AsyncResult<OkOf<R>, ErrOf<R>>;
}
