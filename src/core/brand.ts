// What tells a Result or an Option from data that only looks like one.

export type Kind = "Result" | "Option";

/** A registered symbol, so that every installed copy of the package knows the others' values. */
export const KIND = Symbol.for("upshot.kind");

/** Which of our values this is, if any. `peek` would do, but V8 slows down a read that sees every kind of object. */
export function kindOf(value: unknown): unknown {
  try {
    // Reading a symbol is safe on any value.
    return (value as { [KIND]?: unknown } | undefined)?.[KIND];
  } catch {
    return undefined;
  }
}
