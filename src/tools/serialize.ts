import { isOption, isResult } from "../core/kind.js";
import { describe, peek } from "../errors/inspect.js";
import { panic } from "../errors/panic.js";
import { familiesOf } from "../errors/tags.js";
import {
  type Encoded,
  HIDDEN,
  MAX_DEPTH,
  type Serializable,
  type Serialized,
  VERSION,
  isError,
  isSerializable,
  kindOf,
} from "./wire.js";

/**
 * Turns a Result, an Option or an error into plain data for a queue, a database or another thread. It keeps cause
 * chains, fields, Dates, BigInts, Maps, Sets and bytes; stacks only on request.
 *
 * A success that cannot travel, such as a function or a cycle, is a `Panic`. Inside a failure, where such things
 * arrive unasked, each is replaced by a note.
 *
 * @example
 * const text = JSON.stringify(serialize(ok(new Set([1n]))));
 * deserialize(JSON.parse(text)); // => ok(ok(new Set([1n])))
 */
export function serialize<T extends Serializable>(
  subject: T,
  options?: { readonly stack?: boolean },
): Serialized<T> {
  if (!isSerializable(subject))
    panic(`serialize takes a Result, an Option or an Error, got ${describe(subject)}`);
  const indexes = new Map<Error, number>();
  const open = new Set<unknown>();
  let cycles = 0;

  function encode(value: unknown, depth: number, inFailure: boolean): Encoded {
    try {
      if (value === null || typeof value === "string" || typeof value === "boolean") return value;
      if (value === undefined) return ["Undefined"];
      if (typeof value === "bigint") return ["BigInt", String(value)];
      if (typeof value === "number") {
        return Object.is(value, -0)
          ? ["Number", "-0"]
          : Number.isFinite(value)
            ? value
            : ["Number", String(value)];
      }
      if (typeof value !== "object") refuse(`a ${typeof value}`);
      if (isError(value)) {
        if (!indexes.has(value)) indexes.set(value, indexes.size);
        return ["Error", indexes.get(value) ?? 0];
      }
      if (depth >= MAX_DEPTH) refuse(`data nested over ${MAX_DEPTH} deep`);
      if (open.has(value) && ++cycles) refuse("a cycle");
      const before = cycles;
      open.add(value);
      const encoded = encodeObject(value, (part, isFailure = inFailure) =>
        encode(part, depth + 1, isFailure),
      );
      // What lies on a cycle is written once. Walking every path through a socket's graph would never end.
      if (cycles === before) open.delete(value);
      return encoded;
    } catch (reason) {
      if (inFailure) return `[${String(peek(reason, "message"))}]`;
      throw reason;
    }
  }

  const value = encode(subject, 0, false);
  const errors: Encoded[] = [];
  // A Map's iterator takes in the errors that are found along the way.
  for (const [error] of indexes) {
    const part = (each: unknown): Encoded => encode(each, 1, true);
    const text = (key: string): string => textOf(peek(error, key));
    const keys = Object.keys(error);
    errors.push({
      class: textOf(peek(error, "_tag") ?? peek(peek(error, "constructor"), "name")),
      families: familiesOf(error).map(textOf),
      name: text("name"),
      message: text("message"),
      fields: pick(
        error,
        keys.filter((key) => key !== "stack"),
        part,
      ),
      hidden: pick(
        error,
        HIDDEN.filter((key) => key in error && !keys.includes(key)),
        part,
      ),
      ...(options?.stack && { stack: text("stack") }),
    });
  }
  return { upshot: VERSION, value, errors };
}

function encodeObject(value: object, part: (value: unknown, isFailure?: boolean) => Encoded): Encoded {
  if (isResult(value)) return value.isOk() ? ["Ok", part(value.value)] : ["Err", part(value.error, true)];
  if (isOption(value)) return value.isSome() ? ["Some", part(value.value)] : ["None"];
  const kind = kindOf(value);
  // Each cast follows the check of its kind.
  if (kind === "Array" || kind === "Set")
    return [kind, ...Array.from(value as unknown[], (item) => part(item))];
  if (kind === "Map")
    return [kind, ...[...(value as Map<unknown, unknown>)].flat().map((item) => part(item))];
  if (kind === "Date") return [kind, (value as Date).toJSON()];
  if (kind === "Uint8Array")
    return ["Bytes", btoa(Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join(""))];
  if ("toJSON" in value && typeof value.toJSON === "function") return part((value as Date).toJSON());
  return kind === "Object" ? pick(value, Object.keys(value), part, Reflect.get) : refuse(`a ${kind}`);
}

function pick(
  source: object,
  keys: string[],
  part: (value: unknown) => Encoded,
  read: (source: object, key: string) => unknown = peek,
): Encoded {
  // `fromEntries` defines its keys, so `__proto__` stays a key.
  return Object.fromEntries(keys.map((key) => [key, part(read(source, key))]));
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : describe(value);
}

function refuse(what: string): never {
  panic(`cannot serialize ${what}`);
}
