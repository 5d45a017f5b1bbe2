import type { AnyError } from "../core/infer.js";
import { none, some } from "../core/option.js";
import { type Result, err, ok } from "../core/result.js";
import { Thrown } from "../core/try.js";
import { Aborted } from "../errors/aborted.js";
import { Context, MissingValue } from "../errors/context.js";
import { describe } from "../errors/inspect.js";
import { Panic } from "../errors/panic.js";
import { taggedClass } from "../errors/tagged.js";
import { familiesOf } from "../errors/tags.js";
import { TimedOut } from "./timeout.js";
import { ValidationFailed } from "./validate.js";
import {
  HIDDEN,
  MAX_DEPTH,
  type Serializable,
  type Serialized,
  VERSION,
  isSerializable,
  kindOf,
} from "./wire.js";

/** The data is not something that `serialize` wrote, or a later release wrote it. */
export class MalformedData extends taggedClass("MalformedData", {
  message: (f: { reason: string }) => `malformed data: ${f.reason}`,
}) {}

/** An error class or family. */
export type Revivable = (abstract new (...args: never) => Error) & { readonly prototype: Error };

type Fields = Record<string, unknown>;

const NATIVE = [
  Error,
  TypeError,
  RangeError,
  SyntaxError,
  ReferenceError,
  URIError,
  EvalError,
  AggregateError,
];
const OURS = [Aborted, Context, MalformedData, MissingValue, Panic, Thrown, TimedOut, ValidationFailed];

/**
 * Revives what `serialize` wrote, and never throws. Errors become instances of the listed classes, without a call to
 * their constructors; the library's own need no listing. Any other keeps its tag, families, fields and cause.
 *
 * @example
 * class SoldOut extends defineError("SoldOut") {}
 *
 * deserialize(serialize(new SoldOut()), [SoldOut]).unwrap() instanceof SoldOut; // => true
 */
export function deserialize<T = Serializable>(
  data: Serialized<T> | AnyError,
  classes?: readonly Revivable[],
): Result<T, MalformedData>;
export function deserialize(
  data: unknown,
  classes: readonly Revivable[] = [],
): Result<unknown, MalformedData> {
  const known = new Map([...NATIVE, ...OURS, ...classes].map((type) => [nameOf(type), type]));
  try {
    return ok(revive(data, known));
  } catch (cause) {
    return err(
      cause instanceof MalformedData ? cause : new MalformedData({ reason: "a value is unreadable", cause }),
    );
  }
}

/** The name that a class's errors are stored under. A tag outlives minification, where a class's name does not. */
function nameOf({ name, prototype }: Revivable): unknown {
  return NATIVE.some((type) => type.name === prototype.name)
    ? (familiesOf(prototype)[0] ?? name)
    : prototype.name;
}

function revive(data: unknown, known: Map<unknown, Revivable>): Serializable {
  check(isRecord(data) && "upshot" in data, "it has no format version");
  check(data.upshot === VERSION, `format version ${describe(data.upshot).slice(0, 20)} is unknown`);
  check(Array.isArray(data.errors), "it has no list of errors");
  // Every error exists before any is filled in, since they may refer to each other in a circle.
  const records: unknown[] = data.errors;
  const blanks = Array.from(records, (record) => blankError(record, known));

  function decode(node: unknown, depth: number): unknown {
    if (node === null || ["string", "number", "boolean"].includes(typeof node)) return node;
    check(depth <= MAX_DEPTH, `it is nested over ${MAX_DEPTH} deep`);
    const part = (each: unknown): unknown => decode(each, depth + 1);
    if (isRecord(node))
      return Object.fromEntries(Object.entries(node).map(([key, each]) => [key, part(each)]));
    check(Array.isArray(node), "it holds something other than JSON");
    const [tag, ...parts] = node.map(part);
    const [only] = parts;
    const isText = parts.length === 1 && typeof only === "string";

    if (tag === "Array") return parts;
    if (tag === "Set") return new Set(parts);
    if (tag === "Map" && parts.length % 2 === 0)
      return new Map(parts.flatMap((key, at) => (at % 2 ? [] : [[key, parts[at + 1]]])));
    if (parts.length === 0) {
      if (tag === "Undefined") return undefined;
      if (tag === "None") return none;
    }
    if (parts.length === 1) {
      if (tag === "Ok") return ok(only);
      if (tag === "Err") return err(only);
      if (tag === "Some") return some(only);
      if (tag === "Date" && only === null) return new Date(NaN);
      if (tag === "Error" && typeof only === "number" && blanks[only]) return blanks[only].error;
    }
    if (isText) {
      if (tag === "Date" && new Date(only).toJSON() === only) return new Date(only);
      if (tag === "BigInt" && /^-?\d+$/.test(only)) return BigInt(only);
      if (tag === "Number" && /^(NaN|-?Infinity|-0)$/.test(only)) return Number(only);
      if (tag === "Bytes") return Uint8Array.from(atob(only), (byte) => byte.charCodeAt(0));
    }
    check(false, `a value tagged ${describe(tag).slice(0, 40)} is unknown or has the wrong parts`);
  }

  for (const { error, fields, hidden } of blanks) {
    for (const key of Object.keys(fields)) define(error, key, decode(fields[key], 1), true);
    for (const key of HIDDEN) if (key in hidden) define(error, key, decode(hidden[key], 1));
  }
  const value = decode(data.value, 0);
  check(isSerializable(value), "it is not a Result, an Option or an Error");
  return value;
}

function blankError(
  record: unknown,
  known: Map<unknown, Revivable>,
): { error: Error; fields: Fields; hidden: Fields } {
  check(isRecord(record), "an error is not an object");
  const { name, message, families, fields, hidden, stack } = record;
  check(typeof name === "string" && typeof message === "string", "an error lacks its name or message");
  check(
    Array.isArray(families) && isRecord(fields) && isRecord(hidden),
    "an error lacks its families or fields",
  );
  const own = known.get(record.class);
  const type = own ?? families.map((family) => known.get(family)).find(Boolean) ?? Error;
  // With a class as the third argument, this is a native error of that class.
  const error = Reflect.construct(Error, [message], type) as Error;
  if (error.name !== name && !("name" in fields)) define(error, "name", name);
  if (families.length > 0 && !(own && familiesOf(error).length > 0))
    define(error, "_families", families.slice());
  // The frames of this function would only mislead.
  define(error, "stack", typeof stack === "string" ? stack : `${name}: ${message}`);
  return { error, fields, hidden };
}

function define(error: Error, key: string, value: unknown, enumerable = false): void {
  Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
}

function isRecord(value: unknown): value is Fields {
  return kindOf(value) === "Object";
}

function check(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new MalformedData({ reason });
}
