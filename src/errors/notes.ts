// What was being done when an error happened. Notes are kept beside the error, so that it stays exactly what it was.

/** An error that is shared between calls would otherwise gather notes for ever. */
const MAX_NOTES = 32;

/** A registered symbol, so that every installed copy of the package sees the same notes. */
const NOTES = Symbol.for("upshot.notes");

// Only this file writes under that symbol.
const everywhere = globalThis as { [NOTES]?: WeakMap<object, readonly string[]> };

/** An error's notes, the latest first, which is the order of a report. */
export function notesOf(error: unknown): readonly string[] {
  // For a primitive, `get` returns `undefined`.
  return everywhere[NOTES]?.get(error as object) ?? [];
}

/** Does nothing for a primitive, which cannot be a WeakMap's key. The type of `note` refuses one. */
export function addNote(error: unknown, note: string): void {
  if (Object(error) !== error) return;
  const notes = (everywhere[NOTES] ??= new WeakMap());
  // The test above lets only objects through.
  notes.set(error as object, [note, ...notesOf(error)].slice(0, MAX_NOTES));
}
