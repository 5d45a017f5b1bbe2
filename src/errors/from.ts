// The option `from` of `defineError`, which `only` reads.
import { unexpected } from "./panic.js";

/** Where a class keeps it. A registered symbol, so that the `only` of any installed copy finds it. */
export const FROM = /* @__PURE__ */ Symbol.for("upshot.from");

/** Which foreign errors an error stands for: those with a code, the instances of a class, or what passes a test. */
export type Source = AnySource;

/** The `cause` of an error that has this `from`. Where its type is known, it must be given. */
export type CauseField<From> = CauseFieldOf<From>;

// These are not exported, so that a user's `.d.ts` spells them out and does not import them by a path that the package hides.

type AnySource =
  | string
  | number
  | readonly (string | number)[]
  | (abstract new (...args: never) => Error)
  | ((thrown: unknown) => boolean);

type CauseFieldOf<From> = unknown extends CauseOf<From> ? { cause?: unknown } : { cause: CauseOf<From> };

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
