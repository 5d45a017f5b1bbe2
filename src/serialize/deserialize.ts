import { TimedOut } from "../async/timeout.js";
import { TransactionFailed } from "../async/transaction.js";
import type { AnyError } from "../core/contents.js";
import { type Result, err, ok } from "../core/result.js";
import { Thrown } from "../core/try.js";
import { Aborted } from "../errors/aborted.js";
import { Context, MissingValue } from "../errors/context.js";
import { Panic } from "../errors/panic.js";
import { taggedClass } from "../errors/tagged.js";
import { describe } from "../errors/unknown-value.js";
import { ValidationFailed } from "../errors/validation-failed.js";
import { decodeAll } from "./decode.js";
import { type Revivable, classFinder } from "./error-classes.js";
import type { Serializable, Serialized } from "./wire.js";

/** The data is not something that `serialize` wrote, or a later release wrote it. The `cause` is what stopped the reading. */
export class MalformedData extends taggedClass("MalformedData", {
  message: (f: { cause: unknown }) => `malformed data: ${describe(f.cause)}`,
}) {}

const OWN_CLASSES = [
  Aborted,
  Context,
  MalformedData,
  MissingValue,
  Panic,
  Thrown,
  TimedOut,
  TransactionFailed,
  ValidationFailed,
];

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
  const findClass = classFinder([...OWN_CLASSES, ...classes]);
  try {
    return ok(decodeAll(data, findClass));
  } catch (cause) {
    return err(new MalformedData({ cause }));
  }
}
