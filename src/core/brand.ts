// What tells a Result or an Option from data that only looks like one.

export type Kind = "Result" | "Option";

/** A registered symbol, so that every installed copy of the package knows the others' values. */
export const KIND = Symbol.for("upshot.kind");

/** Which of our values this is, if any. It does as `peek` does, but at a site that meets few shapes and so stays fast. */
export function kindOf(value: unknown): unknown {
  try {
    // Any value may be asked.
    return (value as { [KIND]?: unknown } | undefined)?.[KIND];
  } catch {
    return undefined;
  }
}
