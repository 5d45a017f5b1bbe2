import type { Message, MissingValue } from "../errors/context.js";
import type { ReturnedBy } from "../errors/returned.js";
import type { AnyError, ErrOf, OkOf, SomeOf } from "./contents.js";
import type { AnyCallback, Callback } from "./callback.js";
import type { Declared, Hint, NotInferred } from "./declared.js";
import type { AnyOption, None, Option, Some, UnknownOption } from "./option.js";
import type { AnyResult, Result } from "./result.js";

/** The methods of every Option. Like a Result's, each reads its types from `this`. */
export interface OptionMethods {
  // `Readonly` is for a `Some<any>`: see `ResultMethods`.
  /** Narrows to Some, which has `value`. */
  isSome(): this is Readonly<Some<unknown>>;

  /** Narrows to None. */
  isNone(): this is None;

  /** Whether there is a value and it passes the test. */
  isSomeAnd<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): boolean;

  /** Whether there is no value, or it passes the test. */
  isNoneOr<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): boolean;

  /**
   * Changes the value. What `f` gives is always Some, even `undefined`.
   *
   * @example
   * some("80").map(Number); // => some(80)
   */
  map<O extends AnyOption, U>(this: O, f: (value: SomeOf<O>) => U): Option<U>;

  /** `f` of the value, or `fallback` for None. */
  mapOr<O extends AnyOption, D, U>(this: O, fallback: D, f: (value: SomeOf<O>) => U): D | U;

  /** `f` of the value, or what `fallback` gives. `match` says the same with names. */
  mapOrElse<O extends AnyOption, D, U>(this: O, fallback: () => D, f: (value: SomeOf<O>) => U): D | U;

  /** Looks at the value and changes nothing. */
  inspect<O extends AnyOption>(this: O, f: (value: SomeOf<O>) => unknown): O;

  /**
   * Keeps the value only if it passes the type guard, which narrows it.
   *
   * @example
   * some<unknown>(1).filter((value): value is string => typeof value === "string"); // => none
   */
  filter<O extends AnyOption, U extends SomeOf<O>>(
    this: O,
    test: (value: SomeOf<O>) => value is U,
  ): Option<U>;
  /**
   * Keeps the value only if it passes the test.
   *
   * @example
   * some("").filter((name) => name.length > 0); // => none
   */
  filter<O extends AnyOption>(this: O, test: (value: SomeOf<O>) => boolean): Option<SomeOf<O>>;

  /** `next` if this is Some, else None. */
  and<Next extends AnyOption>(next: Next): Option<SomeOf<Next>>;

  /**
   * Goes on with a step that may find nothing.
   *
   * @example
   * some([7]).andThen((list) => Option.from(list[1])); // => none
   */
  andThen<O extends AnyOption, Next extends UnknownOption = NotInferred<UnknownOption>, T = unknown>(
    this: O,
    f: (value: SomeOf<O>) => Next | Hint<Next, Option<T>>,
  ): Option<Declared<T, SomeOf<Next>>>;
  /** Goes on with whichever of several functions `f` is. */
  andThen<O extends AnyOption, F extends AnyCallback<AnyOption>>(
    this: O,
    f: Callback<F, SomeOf<O>, AnyOption>,
  ): Option<SomeOf<ReturnedBy<F, SomeOf<O>, AnyOption>>>;

  /** This if it is Some, else `other`. */
  or<O extends AnyOption, Other extends AnyOption>(this: O, other: Other): Option<SomeOf<O> | SomeOf<Other>>;

  /** This if it is Some, else what `f` gives. */
  orElse<O extends AnyOption, Other extends UnknownOption = NotInferred<UnknownOption>, T = unknown>(
    this: O,
    f: () => Other | Hint<Other, Option<T>>,
  ): Option<Declared<T, SomeOf<O> | SomeOf<Other>>>;
  /** This if it is Some, else the result of whichever of several functions `f` is. */
  orElse<O extends AnyOption, F extends () => AnyOption>(
    this: O,
    f: F,
  ): Option<SomeOf<O> | SomeOf<ReturnedBy<F, undefined, AnyOption>>>;

  /** Whichever of the two is Some, if exactly one is. */
  xor<O extends AnyOption, Other extends AnyOption>(this: O, other: Other): Option<SomeOf<O> | SomeOf<Other>>;

  /** Both values as a pair, if both are there. */
  zip<O extends AnyOption, Other extends AnyOption>(
    this: O,
    other: Other,
  ): Option<[SomeOf<O>, SomeOf<Other>]>;

  /** Turns an Option of a pair into a pair of Options. */
  unzip<O extends Option<readonly [unknown, unknown]>>(this: O): [Option<SomeOf<O>[0]>, Option<SomeOf<O>[1]>];

  /** Turns absence into a failure. If the error costs something to build, use `okOrElse`. */
  okOr<O extends AnyOption, E extends AnyError>(this: O, error: E): Result<SomeOf<O>, E>;

  /**
   * Turns absence into a failure. The error is built only when it is needed.
   *
   * @example
   * Option.from(process.env.PORT).okOrElse(() => new Error("PORT is not set"));
   */
  okOrElse<O extends AnyOption, E extends AnyError>(this: O, error: () => E): Result<SomeOf<O>, E>;

  /** The value. None is taken for a bug: it throws a `Panic`. */
  unwrap<O extends AnyOption>(this: O): SomeOf<O>;

  /** `unwrap`, with the reason why there must be a value. */
  expect<O extends AnyOption>(this: O, message: string): SomeOf<O>;

  /** The value, or `fallback` for None. */
  unwrapOr<O extends AnyOption>(this: O, fallback: SomeOf<O>): SomeOf<O>;
  /** The value, or for None a `fallback` of another type. */
  unwrapOr<O extends AnyOption, D>(this: O, fallback: D): SomeOf<O> | D;

  /** The value, or what `fallback` gives. */
  unwrapOrElse<O extends AnyOption, D>(this: O, fallback: () => D): SomeOf<O> | D;

  /** Turns an Option of a Result into a Result of an Option. */
  transpose<O extends Option<AnyResult>>(this: O): Result<Option<OkOf<SomeOf<O>>>, ErrOf<SomeOf<O>>>;

  /** Takes one level off an Option of an Option. */
  flatten<O extends Option<AnyOption>>(this: O): Option<SomeOf<SomeOf<O>>>;

  /**
   * Leaves the world of Options by handling both cases.
   *
   * @example
   * some(2).match({ some: (n) => `${n} left`, none: () => "sold out" }); // => "2 left"
   */
  match<O extends AnyOption, A, B>(this: O, arms: { some: (value: SomeOf<O>) => A; none: () => B }): A | B;

  /** Turns absence into a `MissingValue` with this message, for when no caller needs a type of its own. */
  context<O extends AnyOption>(this: O, message: Message): Result<SomeOf<O>, MissingValue>;

  /** The value or `null`, as JSON wants it. */
  toNullable<O extends AnyOption>(this: O): SomeOf<O> | null;

  /** The value or `undefined`, as an optional parameter wants it. */
  toUndefined<O extends AnyOption>(this: O): SomeOf<O> | undefined;

  /** `Some(1)` or `None`. */
  toString(): string;
}
