// Notes in the wire format. They stand apart from the values, each with the path to its owner, so that a release which
// knows no notes still reads the rest.
import { isObject, peek } from "../errors/unknown-value.js";
import type { StoredNotes } from "./wire.js";

/** The notes of each encoded value that has any, the latest first. */
export type NotesByNode = Map<unknown, readonly string[]>;

export function storeNotes(envelope: object, notesByNode: NotesByNode): StoredNotes[] {
  const stored: StoredNotes[] = [];
  function visit(node: object, at: string[]): void {
    const notes = notesByNode.get(node);
    if (notes) stored.push({ at, notes: [...notes] });
    for (const [key, inner] of Object.entries(node)) {
      if (isObject(inner) && !ArrayBuffer.isView(inner)) visit(inner, [...at, key]);
    }
  }
  visit(envelope, []);
  return stored;
}

/** Gives `undefined` for notes that are malformed, or whose path leads nowhere. */
export function readNotes(envelope: Readonly<Record<string, unknown>>): NotesByNode | undefined {
  const { notes: stored = [] } = envelope;
  if (!Array.isArray(stored) || !stored.every(isStoredNotes)) return undefined;
  const notesByNode = new Map(stored.map(({ at, notes }) => [at.reduce(peek, envelope), notes]));
  return [...notesByNode.keys()].every(isObject) ? notesByNode : undefined;
}

function isStoredNotes(value: unknown): value is StoredNotes {
  const isTexts = (list: unknown): boolean =>
    Array.isArray(list) && list.every((each) => typeof each === "string");
  return isTexts(peek(value, "at")) && isTexts(peek(value, "notes"));
}
