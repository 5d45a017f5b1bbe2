import { unexpected } from "../errors/panic.js";
import { encodeAll } from "./encode.js";
import { type Serializable, type Serialized, isSerializable } from "./wire.js";

/**
 * Turns a Result, an Option or an error into plain data for a queue, a database or another thread. It keeps cause
 * chains, notes, fields, Dates, BigInts, Maps, Sets and bytes; stacks only on request.
 *
 * A success that cannot travel, such as a function or a cycle, is a `Panic`. Inside a failure, where such things
 * arrive unasked, each is replaced by a placeholder; so is a live object such as a socket. Credentials in headers and
 * messages are left out, and so are the values of a failed query.
 *
 * @example
 * const text = JSON.stringify(serialize(ok(new Set([1n]))));
 * deserialize(JSON.parse(text)); // => ok(ok(new Set([1n])))
 */
export function serialize<T extends Serializable>(
  subject: T,
  options?: { readonly stack?: boolean },
): Serialized<T> {
  if (!isSerializable(subject)) {
    unexpected("a Result, an Option or an Error", subject, "to serialize any other value, wrap it in ok()");
  }
  return encodeAll(subject, { stack: options?.stack ?? false, forThread: false });
}
