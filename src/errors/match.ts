import { withoutContext } from "./chain.js";
import { panicIn } from "./panic.js";
import type { ReturnedBy } from "./returned.js";
import {
  type Bare,
  type KeyOf,
  type MatchedError,
  type MissingKeys,
  type WithKeys,
  type WithReason,
  errorToMatch,
  winningKey,
} from "./tags.js";
import { describe } from "./unknown-value.js";

type Handlers<E, Keys extends string> = {
  [Key in Keys]: NoInfer<(error: MatchedError<E, Key, Keys>) => unknown> & Spelling<Bare<E>, Key, Keys>;
};

/** Refuses a misspelt key, which a `_` would hide. Without a `_`, the compiler reports the right key as missing. */
type Spelling<E, Key extends string, Keys> = [Key] extends [KeyOf<E> | "_"]
  ? unknown
  : "_" extends Keys
    ? `${Key} is not a tag or family of this error`
    : unknown;

/** What the handlers return. */
type Answers<Given, E> = Given extends unknown
  ? { [Key in keyof Given]-?: ReturnedBy<Given[Key], MatchedError<E, Key, keyof Given>> }[keyof Given]
  : never;

/**
 * Handles every kind of an error, by tag or by family. The most specific key wins, `_` takes the rest, and a kind
 * left out is a compile error that names it. Handlers get the error without its context.
 *
 * @example
 * declare const error: { _tag: "Busy"; seconds: number } | { _tag: "Gone" };
 *
 * const advice = matchError(error, {
 *   Busy: ({ seconds }) => `try again in ${seconds} s`,
 *   Gone: () => "give up",
 * });
 */
export function matchError<E, Keys extends string, Given>(
  error: E,
  handlers: WithKeys<
    Keys,
    Given & Handlers<E, Keys> & Record<WithReason<MissingKeys<Bare<E>, Keys>>, unknown>
  >,
): Answers<Given, E>;
export function matchError(
  error: unknown,
  handlers: Partial<Record<string, (error: unknown) => unknown>>,
): unknown {
  const subject = errorToMatch(withoutContext(error), handlers);
  const key = winningKey(subject, handlers);
  const handler = key ? handlers[key] : undefined;
  if (!handler) {
    panicIn(matchError, `no handler for ${describe(withoutContext(error))}`, { cause: error });
  }
  return handler(subject);
}
