// The option `from` of `defineError`, which `only` reads.
import { unexpected } from "./panic.js";

/** Where a class keeps it. A registered symbol, so that the `only` of any installed copy finds it. */
export const FROM = /* @__PURE__ */ Symbol.for("upshot.from");

/** Which foreign errors an error stands for: those with a code, the instances of a class, or what passes a test. */
export type Source = AnySource;

/** The `cause` of an error that has this `from`. Where its type is known, it must be given. */
export type CauseField<From> = CauseFieldOf<From>;

/** Lets the type of `only` know a class that has a `from`. */
export type Marked<From> = MarkOf<From>;

export type FromOption<From, Fields> = {
  /** Which errors of other code this one stands for: a code or a list of codes, of the error or a cause; a class; or a test. */
  readonly from?: (From & MadeOfCause<Fields, From>) | InlineTest;
};

// These are not exported, so that a user's `.d.ts` spells them out and does not import them by a path that the package hides.

type AnySource =
  | string
  | number
  | readonly (string | number)[]
  | (abstract new (...args: never) => Error)
  | ((thrown: unknown) => boolean);

// prettier-ignore
type CauseFieldOf<From> =
  [From] extends [undefined] ? unknown
  : unknown extends CauseOf<From> ? { cause?: unknown }
  : { cause: CauseOf<From> };

/** Gives an inline test its parameter's type, while `From` is still the default. */
type InlineTest = (thrown: unknown) => never;

type MarkOf<From> = [From] extends [undefined] ? unknown : { readonly "~from": true };

/** `only` has nothing but the cause to make an error with. */
// prettier-ignore
type MadeOfCause<Fields, From> =
  [From] extends [undefined] ? unknown
  : CauseFieldOf<From> extends Fields & { cause?: unknown } ? unknown
  : { "an error with from can require no field but cause, whose type the from sets": never };

// prettier-ignore
type CauseOf<From> =
  From extends abstract new (...args: never) => infer Instance ? Instance
  : From extends (thrown: unknown) => thrown is infer Guarded ? Guarded
  : unknown;

export function checkSource(from: unknown): void {
  const isCode = (code: unknown): boolean => typeof code === "string" || typeof code === "number";
  if (typeof from !== "function" && ![from].flat().every(isCode)) {
    unexpected("from to be a code, a list of codes, a class or a function", from);
  }
}
