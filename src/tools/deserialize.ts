import type { AnyError } from "../core/infer.js";
import { none, some } from "../core/option.js";
import { type Result, err, ok } from "../core/result.js";
import { Thrown } from "../core/try.js";
import { Aborted } from "../errors/aborted.js";
import { Context, MissingValue } from "../errors/context.js";
import { mapFields } from "../core/fields.js";
import { describe, peek } from "../errors/unknown-value.js";
import { Panic } from "../errors/panic.js";
import { define, taggedClass } from "../errors/tagged.js";
import { familiesOf } from "../errors/tags.js";
import { TimedOut } from "./timeout.js";
import { ValidationFailed } from "./validate.js";
import { MAX_DEPTH, type Serializable, type Serialized, VERSION, isSerializable, kindOf } from "./wire.js";

/** The data is not something that `serialize` wrote, or a later release wrote it. The `cause` is what stopped the reading. */
export class MalformedData extends taggedClass("MalformedData", {
  message: (f: { cause: unknown }) => `malformed data: ${describe(f.cause)}`,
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
    return err(new MalformedData({ cause }));
  }
}

/** The name that a class's errors are stored under. A tag outlives minification, where a class's name does not. */
function nameOf({ name, prototype }: Revivable): unknown {
  const own = peek(prototype, "name");
  return NATIVE.some((type) => type.name === own) ? (familiesOf(prototype)[0] ?? name) : (own ?? name);
}

function revive(data: unknown, known: Map<unknown, Revivable>): Serializable {
  check(isRecord(data) && Array.isArray(data.errors), "serialized data", data);
  check(data.upshot === VERSION, `format version ${VERSION}`, data.upshot);
  // Every error exists before any is filled in, since they may refer to each other in a circle.
  const blanks = Array.from(data.errors, (record) => blankError(record, known));

  function decode(node: unknown, depth: number): unknown {
    if (Object(node) !== node) return node;
    check(depth <= MAX_DEPTH, `at most ${MAX_DEPTH} levels`, depth);
    const part = (each: unknown): unknown => decode(each, depth + 1);
    if (isRecord(node)) return mapFields(Object.keys(node), (key) => part(node[key]));
    check(Array.isArray(node), "a tagged value", node);
    const [tag, ...parts] = node.map(part);
    const [only] = parts;

    if (tag === "Array") return parts;
    if (tag === "Set") return new Set(parts);
    // Both constructors throw on most of what does not fit.
    if (tag === "Map") return new Map(parts as never);
    if (tag === "Uint8Array") return new Uint8Array(parts as never);
    if (tag === "Undefined") return undefined;
    if (tag === "None") return none;
    if (parts.length === 1) {
      if (tag === "Ok") return ok(only);
      if (tag === "Err") return err(only);
      if (tag === "Some") return some(only);
      if (tag === "Error" && typeof only === "number" && blanks[only]) return blanks[only][0];
      // Each of these must read back as it is written.
      const text = String(only);
      if (tag === "Date" && new Date(text).toJSON() === only) return new Date(text);
      if (tag === "BigInt" && String(BigInt(text)) === only) return BigInt(text);
      if (tag === "Number" && (String(Number(text)) === only || only === "-0")) return Number(text);
    }
    check(false, "a tagged value", node);
  }

  for (const [error, hidden, fields] of blanks) {
    for (const key of Object.keys(hidden)) define(error, key, decode(hidden[key], 1));
    for (const key of Object.keys(fields)) define(error, key, decode(fields[key], 1), true);
  }
  const value = decode(data.value, 0);
  check(isSerializable(value), "a Result, an Option or an Error", value);
  return value;
}

function blankError(
  record: unknown,
  known: Map<unknown, Revivable>,
): [Error, hidden: Fields, fields: Fields] {
  check(isRecord(record), "an error", record);
  const { families, hidden, fields } = record;
  check(
    Array.isArray(families) &&
      isRecord(hidden) &&
      isRecord(fields) &&
      typeof hidden.name === "string" &&
      typeof hidden.message === "string",
    "an error",
    record,
  );
  const type =
    [fields._tag, ...(families as unknown[]), record.class, hidden.name]
      .map((key) => known.get(key))
      .find(Boolean) ?? Error;
  // With a class as the third argument, this is a native error of that class.
  const error = Reflect.construct(Error, [], type) as Error;
  if (families.length > familiesOf(error).length) define(error, "_families", families);
  // Unless a stack was stored: the frames of this function would only mislead.
  return [error, { stack: `${hidden.name}: ${hidden.message}`, ...hidden }, fields];
}

function isRecord(value: unknown): value is Fields {
  return kindOf(value) === "Object";
}

function check(condition: boolean, expected: string, found: unknown): asserts condition {
  if (!condition) throw new TypeError(`expected ${expected}, got ${describe(found).slice(0, 64)}`);
}
