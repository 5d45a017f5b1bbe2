// Reads the wire format. It throws at the first thing that does not fit.
import { mapFields } from "../core/fields.js";
import { none, some } from "../core/option.js";
import { err, ok } from "../core/result.js";
import { addNote } from "../errors/notes.js";
import { define } from "../errors/tagged.js";
import { familiesOf } from "../errors/tags.js";
import { describe, isRecord } from "../errors/unknown-value.js";
import type { FindClass, Revivable } from "./error-classes.js";
import { type NotesByNode, readNotes } from "./stored-notes.js";
import { MAX_DEPTH, type Serializable, type StoredError, VERSION, isBinary, isSerializable } from "./wire.js";

export function decodeAll(data: unknown, findClass: FindClass): Serializable {
  if (!isRecord(data) || !Array.isArray(data.errors)) {
    malformed("serialized data, an object with a format version and a list of errors", data);
  }
  if (data.upshot !== VERSION) malformed(`format version ${VERSION}`, data.upshot);

  // Every error exists before any is filled in, since they may refer to each other in a circle.
  const entries = Array.from(data.errors, (stored: unknown) => {
    if (!isStoredError(stored)) malformed("an error with its families, fields, name and message", stored);
    return { stored, error: blankError(stored, findClass(stored)) };
  });
  const notes = readNotes(data) ?? malformed("notes, each with the path to its owner", data.notes);
  const tables = { errors: entries.map(({ error }) => error), notes };
  for (const { stored, error } of entries) {
    restoreNotes(error, notes.get(stored));
    for (const [key, node] of Object.entries(stored.hidden)) define(error, key, decode(node, 1, tables));
    for (const [key, node] of Object.entries(stored.fields)) {
      define(error, key, decode(node, 1, tables), true);
    }
  }

  const value = decode(data.value, 0, tables);
  if (!isSerializable(value)) malformed("a Result, an Option or an Error", value);
  return value;
}

function blankError({ families, hidden }: StoredError, type: Revivable): Error {
  const isDomException = type === globalThis.DOMException;
  // Only its own constructor makes a DOMException that Node can print or clone.
  const error = isDomException ? new DOMException(hidden.message, hidden.name) : new Error();
  // The frames of this function would only mislead. A stored stack takes this one's place.
  define(error, "stack", `${hidden.name}: ${hidden.message}`);
  // Last, because taking a stack reads the name and the message, and the class's getters may need its constructor.
  Object.setPrototypeOf(error, type.prototype);
  if (families.length > familiesOf(error).length) define(error, "_families", families);
  return error;
}

/** What a value may refer to, or have beside it. */
interface Tables {
  readonly errors: readonly Error[];
  readonly notes: NotesByNode;
}

function decode(node: unknown, depth: number, tables: Tables): unknown {
  const value = decodeValue(node, depth, tables);
  restoreNotes(value, tables.notes.get(node));
  return value;
}

function restoreNotes(owner: unknown, notes: readonly string[] | undefined): void {
  if (notes) for (const note of [...notes].reverse()) addNote(owner, note);
}

function decodeValue(node: unknown, depth: number, tables: Tables): unknown {
  const isPrimitive = Object(node) !== node;
  if (isPrimitive) return node;
  if (depth > MAX_DEPTH) malformed(`at most ${MAX_DEPTH} levels of nesting`, depth);
  const decodePart = (part: unknown): unknown => decode(part, depth + 1, tables);
  if (isRecord(node)) return mapFields(Object.keys(node), (key) => decodePart(node[key]));
  if (!Array.isArray(node)) malformed("a tagged value", node);

  const tag: unknown = node[0];
  if (tag === "Binary" && isBinary(node[1])) return node[1];
  const parts = node.slice(1).map(decodePart);
  switch (tag) {
    case "Undefined":
      return undefined;
    case "None":
      return none;
    case "Array":
      return parts;
    case "Set":
      return new Set(parts);
    // Both constructors throw on most of what does not fit.
    case "Map":
      return new Map(parts as [unknown, unknown][]);
    case "Uint8Array":
      return new Uint8Array(parts as number[]);
  }
  const value = parts.length === 1 ? decodeSingle(tag, parts[0], tables.errors) : undefined;
  return value ?? malformed("a tagged value", node);
}

/** The value of a tag with one part, or `undefined` if there is no such value. Text must read back as it is written. */
function decodeSingle(tag: unknown, part: unknown, errors: readonly Error[]): unknown {
  switch (tag) {
    case "Ok":
      return ok(part);
    case "Err":
      return err(part);
    case "Some":
      return some(part);
    case "Error":
      return typeof part === "number" ? errors[part] : undefined;
    case "Date": {
      const date = new Date(String(part));
      return date.toJSON() === part ? date : undefined;
    }
    case "BigInt": {
      const integer = BigInt(String(part));
      return String(integer) === part ? integer : undefined;
    }
    case "Number": {
      const number = Number(String(part));
      return String(number) === part || part === "-0" ? number : undefined;
    }
    default:
      return undefined;
  }
}

function isStoredError(value: unknown): value is StoredError {
  return (
    isRecord(value) &&
    Array.isArray(value.families) &&
    isRecord(value.fields) &&
    isRecord(value.hidden) &&
    typeof value.hidden.name === "string" &&
    typeof value.hidden.message === "string"
  );
}

function malformed(expected: string, found: unknown): never {
  throw new TypeError(`expected ${expected}, got ${describe(found).slice(0, 64)}`);
}
