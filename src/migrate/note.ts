/** Code that was not rewritten, code that may behave differently, or a type error that was not there before. */
export type NoteKind = "left" | "differs" | "type error";

/** A place for a person to look at. */
export interface Note {
  readonly kind: NoteKind;
  readonly path: string;
  /** Counted from 1, in the file as it was. */
  readonly oldLine: number;
  /** Counted from 1, in the file as it is rewritten. */
  readonly newLine: number;
  readonly message: string;
}

/** For a place that is left as it was, so its line does not move. */
export function noteAt(path: string, line: number, message: string): Note {
  return { kind: "left", path, oldLine: line, newLine: line, message };
}
