import type { P } from "ts-pattern";
import * as tsPattern from "ts-pattern";
import { withoutContext } from "../errors/chain.js";
import { panic } from "../errors/panic.js";
import { keysOf } from "../errors/tags.js";

/** Any pattern. The `const` parameters below keep it exact; `match` then checks it against the input. */
type Pattern = P.Pattern<unknown>;

/**
 * Matches any Ok.
 *
 * @example
 * import { match } from "ts-pattern";
 *
 * match(ok(1)).with(Ok(), () => "done").exhaustive(); // => "done"
 */
export function Ok(): { readonly _tag: "Ok" };
/**
 * Matches an Ok whose value matches `value`.
 *
 * @example
 * import { P, match } from "ts-pattern";
 *
 * declare const result: Result<number, string>;
 * match(result)
 *   .with(Ok(P.select()), (n) => n + 1)
 *   .with(Err(), () => 0)
 *   .exhaustive();
 */
export function Ok<const Value extends Pattern>(value: Value): { readonly _tag: "Ok"; readonly value: Value };
export function Ok(...value: unknown[]): object {
  return variant("Ok", "value", value);
}

/** Matches any Err. */
export function Err(): { readonly _tag: "Err" };
/** Matches an Err whose error has a tag or family, under any context. */
export function Err<Key extends string>(error: Tagged<Key>): ErrorPattern<Failed<Named<Key>>>;
/** Matches an Err whose error matches `error`. */
export function Err<const Error extends Pattern>(
  error: Error,
): { readonly _tag: "Err"; readonly error: Error };
export function Err(...error: unknown[]): object {
  return variant("Err", "error", error);
}

/** Matches any Some. */
export function Some(): { readonly _tag: "Some" };
/** Matches a Some whose value matches `value`. */
export function Some<const Value extends Pattern>(
  value: Value,
): { readonly _tag: "Some"; readonly value: Value };
export function Some(...value: unknown[]): object {
  return variant("Some", "value", value);
}

/** Matches None. */
export const None = { _tag: "None" } as const;

// `undefined` is a pattern too, so only the count of arguments says whether there is one.
function variant(_tag: string, key: string, inner: unknown[]): object {
  return inner.length > 0 ? { _tag, [key]: inner[0] } : { _tag };
}

type Named<Key extends string> =
  | { readonly _tag: Key }
  | { readonly "~families": Readonly<Record<Key, unknown>>; readonly "~not a copy": true };
type InContext<E> = { readonly _tag: "Context"; readonly cause: E };
type UpToOne<E> = E | InContext<E>;
type UpToTwo<E> = E | InContext<UpToOne<E>>;
type Through<E> = E | InContext<UpToTwo<E>>;

/**
 * The first member says it all. The others are there because `.exhaustive()` looks inside a Context that is the whole
 * error type only for a pattern that is all Context at that depth.
 */
type Failed<E> =
  | WithError<Through<E>>
  | WithError<InContext<UpToTwo<E>>>
  | WithError<InContext<InContext<UpToOne<E>>>>
  | WithError<InContext<InContext<InContext<E>>>>;

type WithError<E> = { readonly _tag: "Err"; readonly error: E };
type Guard<T> = ReturnType<typeof P.when<unknown, (value: unknown) => value is T>>;

/** The pattern that `tagged` gives. ts-pattern's own name for it is one that a `.d.ts` cannot import. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would go by that other name
export interface ErrorPattern<T> extends Guard<T> {}

type Tagged<Key extends string> = ErrorPattern<Through<Named<Key>>> & {
  /** Exists in types only. */
  readonly "~key": Key;
};

/**
 * Matches an error by its tag or one of its families, under any context.
 *
 * @example
 * import { match } from "ts-pattern";
 *
 * declare const result: Result<number, { _tag: "Busy" } | { _tag: "Gone" }>;
 * match(result)
 *   .with(Ok(), () => 200)
 *   .with(Err(tagged("Busy")), () => 503)
 *   .with(Err(tagged("Gone")), () => 410)
 *   .exhaustive();
 */
export function tagged<Key extends string>(key: Key): Tagged<Key>;
export function tagged(key: string): unknown {
  if (!tsPattern.P) panic("upshot/ts-pattern needs ts-pattern 4 or later");
  return tsPattern.P.when((error) => keysOf(withoutContext(error)).includes(key));
}
