// How a key (a tag or a family's name) selects an error. Each rule stands twice: as a type, and for run time.
import type { Context } from "./context.js";
import { peek } from "./unknown-value.js";

interface ContextOf<Cause> {
  readonly _tag: "Context";
  readonly cause: Cause;
}

/** Marks `E` as seen in a walk over a recursive error type. It is invariant, so only that very type matches it. */
type Visit<E> = (error: E) => E;

/** `E` without its layers of `Context`. */
export type Bare<E, Seen = never> =
  E extends ContextOf<infer Cause> ? (Visit<E> extends Seen ? never : Bare<Cause, Seen | Visit<E>>) : E;

type TagOf<E> = E extends { readonly _tag: infer Tag extends string }
  ? string extends Tag
    ? never
    : Tag
  : never;

/** `E` with only those of its tags that are in `Tags`. One class may have several, as in `_tag: "gone" | "late"`. */
type Narrowed<E, Tags> = [Tags] extends [never]
  ? never
  : [TagOf<E>] extends [Tags]
    ? E
    : E & { readonly _tag: Tags };

/** The part of `E` whose tag is in `Keys`. `Extract` finds an enum's member by its text, and `&` a key that fits a template. */
type Named<E, Keys> = Narrowed<E, Extract<TagOf<E>, Keys> | (TagOf<E> & Keys)>;

/** The part of `E` whose tag is not in `Keys`, which is all of an error that has no tag. */
type Unnamed<E, Keys> = [TagOf<E>] extends [never] ? E : Narrowed<E, Exclude<TagOf<E>, Keys>>;

/** See `FamilyMember`. */
type InFamily<Families = unknown> = { readonly "~families": Families; readonly "~not a copy": true };

/** Maps each of an error's families to the families above it. */
type Ancestry<E> = E extends InFamily<infer Families> ? Families : unknown;

export type FamiliesOf<E> = E extends unknown ? keyof Ancestry<E> & string : never;

/** The keys that select some of `E`. An enum's text does too, and an error known only by its family may have any tag. */
export type KeyOf<E> = E extends unknown
  ? TagOf<E> | `${TagOf<E>}` | FamiliesOf<E> | ([TagOf<E>] extends [never] ? AnyTagIn<FamiliesOf<E>> : never)
  : never;

type AnyTagIn<Family> = Family extends string ? string & {} : never;

// The family of `E` in `Keys` that is nearest to the error: those above another family in `Keys` are left out.
type NearestFamily<E, Keys> = Exclude<FamiliesOf<E> & Keys, Ancestry<E>[Keys & keyof Ancestry<E>]>;

/**
 * `Type`, worked out with the keys that are known so far. Before TypeScript 5.7, a callback's parameter is not inferred
 * through an intersection while a mapped type in it is still generic.
 */
export type WithKeys<Keys, Type> = [Keys] extends [string] ? Type : never;

type OrElse<First, Second> = [First] extends [never] ? Second : First;

/** Whether `E` says nothing of the error, as `unknown` and `{}` do, or has a `_tag` that is only a `string` and no family. */
// prettier-ignore
type MayHaveAnyTag<E> =
  E extends { readonly _tag: string } ? ([KeyOf<E>] extends [never] ? true : false)
  : Record<never, never> extends E ? true
  : false;

/** Which of `Keys` takes an `E` whose tag is not among them. */
type FallbackKey<E, Keys> = OrElse<NearestFamily<E, Keys>, "_">;

/** Which of `Keys` takes each member of `E`: its tag, else its nearest family, else `_`. */
export type WinningKey<E, Keys> = E extends unknown
  ? MayHaveAnyTag<E> extends true
    ? Keys
    : | ((TagOf<E> | `${TagOf<E>}`) & Keys)
      | ([Unnamed<E, Keys>] extends [never] ? never : FallbackKey<E, Keys>)
  : never;

/**
 * The members of `E` that some key selects. In generic code over `E | Gone`, the handler of "Gone" must be able to read
 * the fields of `Gone`, so the type parameter has to drop out. The compiler drops it only from inside a tuple.
 */
type Matchable<E> = E extends unknown ? InTuple<E & {}>[0] : never;

type InTuple<E> = E extends unknown ? ([KeyOf<E>] extends [never] ? [never] : [E]) : never;

/** The part of `E` that `Key` selects. */
// prettier-ignore
type Selected<E, Key> = E extends unknown
  ? [Key & KeyOf<E>] extends [never] ? never
  : [Key & FamiliesOf<E>] extends [never] ? ([TagOf<E>] extends [never] ? E : Named<E, Key>)
  : E
  : never;

/** What the handler of `catchTag` gets: the members of `E` that have this tag or family, without their context. */
export type ErrorWithTag<E, Key> = E extends unknown ? Selected<Matchable<Bare<E>>, Key> : never;

/** What the handler for `Key` gets in a `matchError` that has `Keys`. */
export type MatchedError<E, Key, Keys> = [E, Key] extends [unknown, unknown]
  ? MatchedBy<Key extends "_" ? Bare<E> : Matchable<Bare<E>>, Key, Keys>
  : never;

/** The part of `E` that `Key` wins among `Keys`. If it wins none, what it would select alone. */
export type MatchedBy<E, Key, Keys> = OrElse<
  WonBy<E, Key, Keys> | KnownOnlyAs<E, Above<E, Key & FamiliesOf<E>>>,
  Selected<E, Key>
>;

// prettier-ignore
type WonBy<E, Key, Keys> = E extends unknown
  ? Key extends WinningKey<E, Keys>
    ? Named<E, Key> | (Key extends FallbackKey<E, Keys> ? Unnamed<E, Keys> : never)
    : never
  : never;

/** The families above the family `Key`. */
type Above<E, Key> = E extends unknown ? Ancestry<E>[Key & keyof Ancestry<E>] : never;

/** The members of `E` that have no tag, and no family but these. Such an error may be in any family below them. */
type KnownOnlyAs<E, Families> = E extends InFamily
  ? [TagOf<E>, FamiliesOf<E>] extends [never, Families]
    ? E
    : never
  : never;

/** The keys that must join `Keys` before all of `E` is covered. */
export type MissingKeys<E, Keys> = "_" extends Keys
  ? never
  : E extends unknown
    ? [FamiliesOf<E> & Keys] extends [never]
      ? Exclude<OrElse<TagOf<E>, OrElse<NearestFamily<E, string>, "_">>, Keys>
      : never
    : never;

type NoTag = "an error has no _tag, or one that is not a literal: give it one";

/** `Missing`, for the compiler to list. Where `_` is in it, so is the reason, since `_` is seldom the right cure. */
export type WithReason<Missing> = Missing | (Missing extends "_" ? NoTag : never);

/** No key fits this. It is for the compiler to print beside the keys of `E`, if part of `E` has none. */
export type IfUntagged<E> = E extends unknown
  ? [KeyOf<E>] extends [never]
    ? Record<NoTag, never>
    : never
  : never;

/**
 * What `catchTag` leaves of `E` when it has handled `Key`, with the context of what remains. For a union of keys, it is
 * whatever one of them leaves.
 */
// prettier-ignore
export type ErrorWithoutTag<E, Key, Seen = never> =
  E extends ContextOf<infer Cause>
    ? Visit<E> extends Seen
      ? E
      : PartOf<E, InContext<ErrorWithoutTag<Cause, Key, Seen | Visit<E>>>>
    : IsOpen<Key> extends true ? E
    : Key extends FamiliesOf<E> ? never
    : Key extends KeyOf<E> ? Unnamed<E, Key>
    : E;

/** Whether `Key` is `string` or a template, and so may be any of countless keys. */
type IsOpen<Key> = Record<never, never> extends Record<Key & string, true> ? true : false;

/** What the handler of `catchTag` gets for a key or a list of keys. */
export type Caught<E, Keys> = ErrorWithTag<E, Keys extends readonly (infer Key)[] ? Key : Keys>;

/** What `catchTag` leaves of `E` when it has handled a key, or each of a list. A list that is no tuple may be empty. */
export type ErrorWithoutTags<E, Keys> = Keys extends readonly [infer Key, ...infer Others]
  ? ErrorWithoutTags<ErrorWithoutTag<E, Key>, Others>
  : Keys extends string
    ? ErrorWithoutTag<E, Keys>
    : E;

/** `Part`, in a form that the compiler takes for an `E` even where `E` is a type parameter. */
type PartOf<E, Part> = Part extends E ? Part : E;

type InContext<E> = [E] extends [never] ? never : Context<E>;

/** The names of an error's families, the nearest first. */
export function familiesOf(error: unknown): readonly unknown[] {
  const families = peek(error, "_families");
  return Array.isArray(families) ? families : [];
}

/** The keys that select an error that is out of its context, the most specific first. */
export function keysOf(error: unknown): unknown[] {
  return [peek(error, "_tag"), ...familiesOf(error)];
}

/**
 * Usually the error itself. But a server can send a code that the client's types do not list, so the client gives its
 * errors an `_unmatched`: the `UnexpectedResponse` to match in their place when `table` has no key for them.
 */
export function errorToMatch(error: unknown, table: object): unknown {
  const standIn = peek(error, "_unmatched");
  // The client puts a function with no parameters there.
  return typeof standIn === "function" && !winningKey(error, table) ? (standIn as () => unknown)() : error;
}

/** The key of `table` that takes an error that is out of its context, if any. */
export function winningKey(error: unknown, table: object): string | undefined {
  return [...keysOf(error), "_"].find(
    (key): key is string => typeof key === "string" && Object.hasOwn(table, key),
  );
}
