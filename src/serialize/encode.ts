// Writes the wire format.
import { mapFields } from "../core/fields.js";
import { isOption, isResult } from "../core/kind.js";
import {
  isCredentialName,
  isHeadersName,
  isRedisPassword,
  redactorFor,
  withoutCredentials,
  withoutKeyParam,
  withoutListedCredentials,
} from "../errors/credentials.js";
import { makerOf } from "../errors/database-errors.js";
import { withoutValuesIn } from "../errors/database-text.js";
import { framesOf } from "../errors/frames.js";
import { notesOf } from "../errors/notes.js";
import { panic } from "../errors/panic.js";
import { type Readings, queryValueRemover } from "../errors/query-values.js";
import { familiesOf } from "../errors/tags.js";
import { builtinTypeOf, describe, isError, peek } from "../errors/unknown-value.js";
import { fieldsOf, hiddenKeysOf, isLive, isRequest, keysOfRecord } from "./error-contents.js";
import { type NotesByNode, storeNotes } from "./stored-notes.js";
import { type Encoded, MAX_DEPTH, type Serialized, VERSION, isBinary } from "./wire.js";

export interface EncodeOptions {
  readonly stack: boolean;
  /**
   * For data that stays in this process. Bytes are left for `structuredClone` to copy, so it does not survive JSON,
   * and messages and a query's values stay whole.
   */
  readonly forThread: boolean;
}

/** Where a value stands in the whole. */
interface Position {
  readonly depth: number;
  /** In a failure, what cannot travel becomes a placeholder. Elsewhere it is a `Panic`. */
  readonly inFailure: boolean;
  /** In a failure's headers and its record of a request, credentials are left out. */
  readonly inRequest: boolean;
}

const ROOT: Position = { depth: 0, inFailure: false, inRequest: false };
const IN_ERROR: Position = { depth: 1, inFailure: true, inRequest: false };

export function encodeAll(subject: unknown, { stack, forThread }: EncodeOptions): Omit<Serialized, "~type"> {
  const errorIndexes = new Map<Error, number>();
  /** The objects that are being written, and those that were found to lie on a cycle. */
  const visited = new Set<unknown>();
  const notesByNode: NotesByNode = new Map();
  const readings: Readings = new Map();
  let cyclesFound = 0;

  function encode(value: unknown, position: Position): Encoded {
    try {
      if (value === null || typeof value === "boolean") return value;
      if (typeof value === "string") return position.inRequest ? withoutCredentials(value) : value;
      if (value === undefined) return ["Undefined"];
      if (typeof value === "bigint") return ["BigInt", String(value)];
      if (typeof value === "number") return encodeNumber(value);
      if (isError(value)) return ["Error", indexOf(value)];
      return withNotesOf(value, visit(value, position));
    } catch (reason) {
      if (position.inFailure) return `[${describe(reason)}]`;
      throw reason;
    }
  }

  function withNotesOf(owner: unknown, node: Encoded): Encoded {
    const notes = notesOf(owner);
    if (notes.length > 0) notesByNode.set(node, forThread ? notes : notes.map(redactorFor(owner, readings)));
    return node;
  }

  function indexOf(error: Error): number {
    const index = errorIndexes.get(error) ?? errorIndexes.size;
    errorIndexes.set(error, index);
    return index;
  }

  function visit(value: object, position: Position): Encoded {
    if (position.depth >= MAX_DEPTH) refuse(`over ${MAX_DEPTH} levels of nesting`);
    if (visited.has(value)) {
      cyclesFound++;
      refuse("a cycle");
    }
    const cyclesBefore = cyclesFound;
    visited.add(value);
    const encoded = encodeObject(value, { ...position, depth: position.depth + 1 });
    // What lies on a cycle is written once. Walking every path through a dense graph would never end.
    if (cyclesFound === cyclesBefore) visited.delete(value);
    return encoded;
  }

  function encodeObject(value: object, inside: Position): Encoded {
    if (isResult(value)) {
      if (value.isOk()) return ["Ok", encode(value.value, inside)];
      return ["Err", encode(value.error, { ...inside, inFailure: true })];
    }
    if (isOption(value)) return value.isSome() ? ["Some", encode(value.value, inside)] : ["None"];
    // Only the pool asks for this, and it sends what it gets straight to `postMessage`.
    if (forThread && isBinary(value)) return ["Binary", withOwnBuffer(value) as never];

    const type = builtinTypeOf(value);
    // Each cast follows the check that allows it.
    if (["Array", "Set", "Map", "Uint8Array"].includes(type)) {
      return [type, ...Array.from(value as unknown[], (item) => encode(item, inside))];
    }
    if (type === "Date") return ["Date", (value as Date).toJSON()];
    if (typeof peek(value, "toJSON") === "function") return encode((value as Date).toJSON(), inside);
    if (type !== "Object") refuse(`a ${type}`);
    if (inside.inFailure) return encodeRecordInFailure(value, inside);
    return mapFields(Object.keys(value), (key) => encode((value as Record<string, unknown>)[key], inside));
  }

  function encodeRecordInFailure(record: object, position: Position): Encoded {
    if (isLive(record)) refuse("a live object");
    const inRequest = position.inRequest || isRequest(record);
    const isCredential = (key: string): boolean =>
      (inRequest && isCredentialName(key)) || isRedisPassword(record, key);
    const keys = keysOfRecord(record).filter((key) => !isCredential(key));
    return mapFields(keys, (key) => encodeField(record, key, peek(record, key), { ...position, inRequest }));
  }

  function encodeField(owner: object, key: string, given: unknown, position: Position): Encoded {
    const value = forThread ? given : withoutQueryValues(owner, key, given, readings);
    if (!isHeadersName(key)) {
      return encode(position.inRequest ? withoutKeyParam(key, value) : value, position);
    }
    return encode(withoutListedCredentials(key, value), { ...position, inRequest: true });
  }

  function encodeError(error: Error): Encoded {
    const fields = fieldsOf(error);
    const texts = forThread ? textsOf(error) : safeTextsOf(error, readings);
    // An assignment can make the message a field, which is then the one that comes back.
    if (typeof fields.get("message") === "string") fields.set("message", texts.message);
    const hiddenKeys = hiddenKeysOf(error).filter((key) => !fields.has(key));
    return {
      class: asText(peek(error.constructor, "name")),
      families: familiesOf(error).map(asText),
      fields: mapFields([...fields.keys()], (key) => encodeField(error, key, fields.get(key), IN_ERROR)),
      hidden: {
        name: asText(peek(error, "name")),
        message: texts.message,
        ...(stack && { stack: texts.stack }),
        ...mapFields(hiddenKeys, (key) => encodeField(error, key, peek(error, key), IN_ERROR)),
      },
    };
  }

  const value = encode(subject, ROOT);
  const errors: Encoded[] = [];
  // A Map's iterator takes in the errors that are found along the way.
  for (const error of errorIndexes.keys()) errors.push(withNotesOf(error, encodeError(error)));
  const envelope = { upshot: VERSION, value, errors };
  return notesByNode.size > 0 ? { ...envelope, notes: storeNotes(envelope, notesByNode) } : envelope;
}

/** Of a user's own fields, only a message and a cause that is text can lose anything. */
function withoutQueryValues(owner: object, key: string, value: unknown, readings: Readings): unknown {
  const isMessage = typeof value === "string" && (key === "message" || key === "cause");
  return isMessage ? queryValueRemover(owner, readings)(value) : withoutValuesIn(owner, key, value);
}

function textsOf(error: Error): { message: string; stack: string } {
  return { message: asText(peek(error, "message")), stack: asText(peek(error, "stack")) };
}

function safeTextsOf(error: Error, readings: Readings): { message: string; stack: string } {
  const { message, stack } = textsOf(error);
  // The heading is redacted by itself, since a driver's values run to the end of the text that they are in.
  const [firstFrame] = framesOf(error);
  const end = firstFrame === undefined ? stack.length : Math.max(0, stack.indexOf(`\n${firstFrame}`));
  const redact = redactorFor(error, readings);
  // Knex changes a driver's message, and the heading may still have the old one.
  const heading = makerOf(error) ? `${asText(peek(error, "name"))}: ${message}` : stack.slice(0, end);
  return { message: redact(message), stack: redact(heading) + redact(stack.slice(end)) };
}

function encodeNumber(value: number): Encoded {
  if (Object.is(value, -0)) return ["Number", "-0"];
  return Number.isFinite(value) ? value : ["Number", String(value)];
}

/** `structuredClone` copies the whole buffer under a view, and a small Buffer shares that with unrelated data. */
function withOwnBuffer(binary: ArrayBuffer | ArrayBufferView): ArrayBuffer | ArrayBufferView {
  if (!ArrayBuffer.isView(binary)) return binary;
  const { buffer, byteOffset, byteLength } = binary;
  if (byteLength === buffer.byteLength) return binary;
  const part = buffer.slice(byteOffset, byteOffset + byteLength);
  // Every built-in view is a global of that name, and takes a buffer.
  const View = peek(globalThis, builtinTypeOf(binary)) as new (buffer: ArrayBufferLike) => ArrayBufferView;
  return new View(part);
}

function asText(value: unknown): string {
  return typeof value === "string" ? value : describe(value);
}

function refuse(what: string): never {
  panic(`cannot serialize ${what}`);
}
