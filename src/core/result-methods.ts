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
import type { AnyCallback, SyncCallback } from "./callback.js";
import type { Declared, Hint, NotInferred } from "./declared.js";
import type { AnyOption, Option } from "./option.js";
import type { AnyResult, Err, Ok, Result, UnknownResult } from "./result.js";

/**
 * The methods of every Result. Each reads its types from `this`, so Ok and Err share one signature and any union
 * of them can be called without an annotation.
 */
export interface ResultMethods {
  // Without `Readonly`, the compiler would take `Ok<unknown>` for the narrower of that and an `Ok<any>`.
  /** Narrows to Ok, which has `value`. */
  isOk(): this is Readonly<Ok<unknown>>;

  /** Narrows to Err, which has `error`. */
  isErr(): this is Readonly<Err<unknown>>;

  /** Whether this is Ok and its value passes the test. */
  isOkAnd<R extends AnyResult>(this: R, test: (value: OkOf<R>) => boolean): boolean;

  /** Whether this is Err and its error passes the test. */
  isErrAnd<R extends AnyResult>(this: R, test: (error: ErrOf<R>) => boolean): boolean;

  /** The value as an Option, for when the reason for a failure does not matter. */
  ok<R extends AnyResult>(this: R): Option<OkOf<R>>;

  /** The error as an Option. */
  err<R extends AnyResult>(this: R): Option<ErrOf<R>>;

  /**
   * Changes the value with a step that cannot fail. For one that can, use `andThen`.
   *
   * @example
   * ok(2).map((n) => n * 2); // => ok(4)
   */
  map<R extends AnyResult, U>(this: R, f: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;

  /** `f` of the value, or `fallback` for an Err. */
  mapOr<R extends AnyResult, D, U>(this: R, fallback: D, f: (value: OkOf<R>) => U): D | U;

  /** `f` of the value, or `fallback` of the error. `match` says the same with names. */
  mapOrElse<R extends AnyResult, D, U>(
    this: R,
    fallback: (error: ErrOf<R>) => D,
    f: (value: OkOf<R>) => U,
  ): D | U;

  /**
   * Changes the error, usually at the border between two layers. Pass the old one on as `cause`.
   *
   * @example
   * err("ENOENT").mapErr((cause) => new Error("no settings file", { cause }));
   */
  mapErr<R extends AnyResult, F extends AnyError>(this: R, f: (error: ErrOf<R>) => F): Result<OkOf<R>, F>;

  /** Looks at the value and changes nothing. */
  inspect<R extends AnyResult>(this: R, f: (value: OkOf<R>) => unknown): R;

  /** Looks at the error, to log it perhaps, and changes nothing. */
  inspectErr<R extends AnyResult>(this: R, f: (error: ErrOf<R>) => unknown): R;

  /** `next` if this is Ok, else this Err. */
  and<R extends AnyResult, Next extends AnyResult>(
    this: R,
    next: Next,
  ): Result<OkOf<Next>, ErrOf<R> | ErrOf<Next>>;

  /**
   * Goes on with a step that can fail. The error types add up.
   *
   * @example
   * ok(3).andThen((n) => (n % 2 === 0 ? ok(n / 2) : err("odd"))); // => err("odd")
   */
  andThen<
    R extends AnyResult,
    Next extends UnknownResult = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    f: (value: OkOf<R>) => Next | Hint<Next, Result<T, E>>,
  ): Result<Declared<T, OkOf<Next>>, Declared<E, ErrOf<R> | ErrOf<Next>>>;
  /** Goes on with whichever of several functions `f` is. The error types of them all add up. */
  andThen<R extends AnyResult, F extends AnyCallback<AnyResult | PromiseLike<unknown>>>(
    this: R,
    f: SyncCallback<F, OkOf<R>, AnyResult>,
  ): Result<OkOf<ReturnedBy<F, OkOf<R>, AnyResult>>, ErrOf<R> | ErrOf<ReturnedBy<F, OkOf<R>, AnyResult>>>;

  /**
   * Runs a step that can fail, such as a check or a save, and keeps the value. The error types add up.
   *
   * @example
   * ok(3).andThrough((n) => ensure(n > 0, () => "not positive")); // => ok(3)
   */
  andThrough<
    R extends AnyResult,
    Next extends UnknownResult = NotInferred<UnknownResult>,
    E extends AnyError = AnyError,
  >(
    this: R,
    check: (value: OkOf<R>) => Next | Hint<Next, Result<unknown, E>>,
  ): Result<OkOf<R>, Declared<E, ErrOf<R> | ErrOf<Next>>>;
  /** Runs whichever of several steps `check` is, and keeps the value. The error types of them all add up. */
  andThrough<R extends AnyResult, F extends AnyCallback<AnyResult | PromiseLike<unknown>>>(
    this: R,
    check: SyncCallback<F, OkOf<R>, AnyResult>,
  ): Result<OkOf<R>, ErrOf<R> | ErrOf<ReturnedBy<F, OkOf<R>, AnyResult>>>;

  /** This if it is Ok, else `other`. */
  or<R extends AnyResult, Other extends AnyResult>(
    this: R,
    other: Other,
  ): Result<OkOf<R> | OkOf<Other>, ErrOf<Other>>;

  /**
   * Recovers from any error. To recover from one kind, use `catchTag`.
   *
   * @example
   * err("miss").orElse(() => ok(0)); // => ok(0)
   */
  orElse<
    R extends AnyResult,
    Other extends UnknownResult = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    f: (error: ErrOf<R>) => Other | Hint<Other, Result<T, E>>,
  ): Result<Declared<T, OkOf<R> | OkOf<Other>>, Declared<E, ErrOf<Other>>>;
  /** Recovers from any error, with whichever of several functions `f` is. */
  orElse<R extends AnyResult, F extends AnyCallback<AnyResult | PromiseLike<unknown>>>(
    this: R,
    f: SyncCallback<F, ErrOf<R>, AnyResult>,
  ): Result<OkOf<R> | OkOf<ReturnedBy<F, ErrOf<R>, AnyResult>>, ErrOf<ReturnedBy<F, ErrOf<R>, AnyResult>>>;

  /** The value. An Err is taken for a bug: it throws a `Panic` whose `cause` is the error. */
  unwrap<R extends AnyResult>(this: R): OkOf<R>;

  /** The error. An Ok throws a `Panic`. */
  unwrapErr<R extends AnyResult>(this: R): ErrOf<R>;

  /**
   * `unwrap`, with the reason why it cannot fail.
   *
   * @example
   * Result.try(() => new URL("https://example.com")).expect("a literal URL parses");
   */
  expect<R extends AnyResult>(this: R, message: string): OkOf<R>;

  /** `unwrapErr`, with the reason why it cannot succeed. */
  expectErr<R extends AnyResult>(this: R, message: string): ErrOf<R>;

  /** The value, or `fallback` for an Err. */
  unwrapOr<R extends AnyResult>(this: R, fallback: OkOf<R>): OkOf<R>;
  /** The value, or for an Err a `fallback` of another type. */
  unwrapOr<R extends AnyResult, D>(this: R, fallback: D): OkOf<R> | D;

  /** The value, or `fallback` of the error. */
  unwrapOrElse<R extends AnyResult, D>(this: R, fallback: (error: ErrOf<R>) => D): OkOf<R> | D;

  /** Turns a Result of an Option into an Option of a Result. */
  transpose<R extends Result<AnyOption, unknown>>(this: R): Option<Result<SomeOf<OkOf<R>>, ErrOf<R>>>;

  /** Takes one level off a Result of a Result. */
  flatten<R extends Result<AnyResult, unknown>>(this: R): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;

  /**
   * Leaves the world of Results by handling both cases.
   *
   * @example
   * ok(2).match({ ok: (n) => `got ${n}`, err: () => "failed" }); // => "got 2"
   */
  match<R extends AnyResult, A, B>(
    this: R,
    arms: { ok: (value: OkOf<R>) => A; err: (error: ErrOf<R>) => B },
  ): A | B;

  /**
   * Says what was being done when the error happened, for reports and logs. The error stays the same object, and its
   * type stays too. The message may be a function, which is called only for an Err.
   *
   * @example
   * const failed = err(new Error("no such file")).note("loading settings");
   * report(failed.error, { style: "line" }); // => "loading settings: no such file"
   */
  note<R extends Result<unknown, object | "an error that may be no object takes context, not note">>(
    this: R,
    message: Message,
  ): R;

  /**
   * Wraps the error in a `Context` that says what was being done. It is for an error that `note` does not suit: a
   * string, or an object that is reused. `matchError`, `catchTag` and error maps see through the wrapper. But the error
   * type changes, `_tag` and `instanceof` tell of the wrapper, and `orThrow` throws it.
   *
   * @example
   * const failed = err("no such file").context("loading settings");
   * report(failed.unwrapErr(), { style: "line" }); // => "loading settings: no such file"
   */
  context<R extends AnyResult>(this: R, message: Message): Result<OkOf<R>, Context<ErrOf<R>>>;

  /**
   * Recovers from several tags or families, under any context, and takes them out of the error type.
   *
   * @example
   * declare const stock: Result<number, { _tag: "Unlisted" } | { _tag: "SoldOut" }>;
   * const count: Result<number, never> = stock.catchTag(["Unlisted", "SoldOut"], () => ok(0));
   */
  catchTag<
    R extends AnyResult,
    const Keys extends readonly KeyOf<Bare<ErrOf<R>>>[],
    Other extends UnknownResult = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    tags: Keys,
    f: (error: ErrorWithTag<ErrOf<R>, Keys[number]>) => Other | Hint<Other, Result<T, E>>,
  ): Result<Declared<T, OkOf<R> | OkOf<Other>>, Declared<E, ErrorWithoutTags<ErrOf<R>, Keys> | ErrOf<Other>>>;

  /**
   * Recovers from one tag or family, under any context, and takes it out of the error type.
   *
   * @example
   * declare const stock: Result<number, { _tag: "Unlisted" } | { _tag: "Offline" }>;
   * const known: Result<number, { _tag: "Offline" }> = stock.catchTag("Unlisted", () => ok(0));
   */
  catchTag<
    R extends AnyResult,
    Key extends KeyOf<Bare<ErrOf<R>>>,
    Other extends UnknownResult = NotInferred<UnknownResult>,
    T = unknown,
    E extends AnyError = AnyError,
  >(
    this: R,
    tag: Key,
    f: (error: ErrorWithTag<ErrOf<R>, Key>) => Other | Hint<Other, Result<T, E>>,
  ): Result<Declared<T, OkOf<R> | OkOf<Other>>, Declared<E, ErrorWithoutTag<ErrOf<R>, Key> | ErrOf<Other>>>;

  /** Recovers from a tag, a family or a list of them, with whichever of several functions `f` is. */
  catchTag<
    R extends AnyResult,
    const Keys extends
      | KeyOf<Bare<ErrOf<R>>>
      | IfUntagged<Bare<ErrOf<R>>>
      | readonly (KeyOf<Bare<ErrOf<R>>> | IfUntagged<Bare<ErrOf<R>>>)[],
    F extends AnyCallback<AnyResult | PromiseLike<unknown>>,
  >(
    this: R,
    tags: Keys,
    f: SyncCallback<F, Caught<ErrOf<R>, Keys>, AnyResult>,
  ): Result<
    OkOf<R> | OkOf<ReturnedBy<F, Caught<ErrOf<R>, Keys>, AnyResult>>,
    ErrorWithoutTags<ErrOf<R>, Keys> | ErrOf<ReturnedBy<F, Caught<ErrOf<R>, Keys>, AnyResult>>
  >;

  /** The value, or throws the error itself. For code that listens for throws, such as a driver's transaction. */
  orThrow<R extends AnyResult>(this: R): OkOf<R>;

  /** The same Result as an AsyncResult, so that the next callback may be async. */
  toAsync<R extends AnyResult>(this: R): AsyncResult<OkOf<R>, ErrOf<R>>;

  /** `Ok(1)` or `Err("odd")`. */
  toString(): string;
}
