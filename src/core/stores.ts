// How the stores of front-end frameworks copy and compare a Result or an Option.

/** Immer, and so Redux Toolkit, makes a draft of a class's instance only if it has this. Otherwise a recipe changes the old state. */
export const DRAFTABLE = Symbol.for("immer-draftable");

/** Zustand's `shallow` compares two iterables by their `entries`, or else by what they yield, which for any Ok is nothing. */
export function entriesOf(wrapper: object): [string, unknown][] {
  return Object.entries(wrapper);
}
