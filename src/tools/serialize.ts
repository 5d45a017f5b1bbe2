import { isOption, isResult } from "../core/kind.js";
import { mapFields } from "../core/fields.js";
import { describe, peek } from "../errors/unknown-value.js";
import { panic, unexpected } from "../errors/panic.js";
import { familiesOf } from "../errors/tags.js";
import {
  type Encoded,
  MAX_DEPTH,
  type Serializable,
  type Serialized,
  VERSION,
  isError,
  isSerializable,
  kindOf,
} from "./wire.js";

/** Where native errors keep other errors, out of sight of `Object.keys`. */
const LINKS = ["cause", "errors", "error", "suppressed"];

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
  if (!isSerializable(subject)) unexpected("a Result, an Option or an Error", subject);
  const indexes = new Map<Error, number>();
  const open = new Set<unknown>();
  let cycles = 0;

  function encode(value: unknown, depth: number, inFailure?: boolean): Encoded {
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
      if (isError(value)) {
        const index = indexes.get(value) ?? indexes.size;
        indexes.set(value, index);
        return ["Error", index];
      }
      if (depth >= MAX_DEPTH) refuse(`over ${MAX_DEPTH} levels`);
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
      if (inFailure) return `[${describe(reason)}]`;
      throw reason;
    }
  }

  const value = encode(subject, 0);
  const errors: Encoded[] = [];
  // A Map's iterator takes in the errors that are found along the way.
  for (const [error] of indexes) {
    const field = (key: string): Encoded => encode(peek(error, key), 1, true);
    const keys = Object.keys(error).filter((key) => key !== "stack");
    errors.push({
      class: textOf(peek(error.constructor, "name")),
      families: familiesOf(error).map(textOf),
      fields: mapFields(keys, field),
      hidden: {
        ...mapFields(options?.stack ? ["name", "message", "stack"] : ["name", "message"], (key) =>
          textOf(peek(error, key)),
        ),
        ...mapFields(
          LINKS.filter((key) => key in error && !keys.includes(key)),
          field,
        ),
      },
    });
  }
  return { upshot: VERSION, value, errors };
}

function encodeObject(value: object, part: (value: unknown, isFailure?: boolean) => Encoded): Encoded {
  if (isResult(value)) return [value._tag, value.isOk() ? part(value.value) : part(value.error, true)];
  if (isOption(value)) return value.isSome() ? ["Some", part(value.value)] : ["None"];
  const kind = kindOf(value);
  // Each cast follows the check that allows it.
  if (["Array", "Set", "Map", "Uint8Array"].includes(kind)) {
    return [kind, ...Array.from(value as unknown[], (item) => part(item))];
  }
  if (kind === "Date") return [kind, (value as Date).toJSON()];
  if (typeof peek(value, "toJSON") === "function") return part((value as Date).toJSON());
  if (kind !== "Object") refuse(`a ${kind}`);
  return mapFields(Object.keys(value), (key) => part((value as Record<string, unknown>)[key]));
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : describe(value);
}

function refuse(what: string): never {
  panic(`cannot serialize ${what}`);
}
