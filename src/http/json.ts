import { isResultOrOption } from "../core/kind.js";
import { panic } from "../errors/panic.js";
import { describe, isObject, peek } from "../errors/unknown-value.js";

/** `JSON.stringify`, but it panics on a lone function or symbol, and on any Result, Map, stream or the like inside. */
export function toJson(value: unknown): string {
  // A stream is refused before it is printed, since its insides may be large or circular.
  if (isObject(value) && Symbol.asyncIterator in value && !("toJSON" in value)) {
    panic(`JSON cannot carry ${nameOfOpaque(value)}`);
  }
  // Its type leaves out the `undefined` that a function or a symbol gives.
  const text = (JSON.stringify(value) as string | undefined) ?? panic(`JSON cannot carry ${describe(value)}`);
  if (!isObject(value)) return text;

  // A replacer would do this at three times the cost. Nothing is circular, or it would not have been printed.
  const withToJson: object[] = [];
  checkData(value, "", withToJson);
  if (withToJson.length > 0 && text.includes('"_tag":')) JSON.stringify(withToJson, refuseWrappers);
  return text;
}

/** Panics at what has no JSON form. An object with a `toJSON` is not opened, but added to `withToJson` for later. */
function checkData(value: object, key: string | number, withToJson: object[]): void {
  // Any object can be indexed by a string.
  if (!Array.isArray(value)) return checkFields(value as Record<string, unknown>, key, withToJson);
  for (let index = 0; index < value.length; index++) {
    const item: unknown = value[index];
    if (typeof item !== "object" || item === null) continue;
    if (Array.isArray(item)) checkData(item, index, withToJson);
    else checkFields(item as Record<string, unknown>, index, withToJson);
  }
}

function checkFields(fields: Record<string, unknown>, key: string | number, withToJson: object[]): void {
  if (typeof fields.toJSON === "function" && !isResultOrOption(fields)) {
    if (!(fields instanceof Date)) withToJson.push(fields);
    return;
  }
  if (mayBeOpaque(fields)) refuseOpaque(fields, key);
  for (const name in fields) {
    const field = fields[name];
    if (typeof field === "object" && field !== null && Object.hasOwn(fields, name)) {
      checkData(field, name, withToJson);
    }
  }
}

/** An iterator's constructor is `Object` too. These two tests are far quicker than one of the prototype. */
export function mayBeOpaque(fields: Record<string, unknown>): boolean {
  return fields.constructor !== Object || fields.next !== undefined;
}

export function refuseOpaque(value: object, key: string | number): void {
  const name = nameOfOpaque(value);
  if (name) panic(`JSON cannot carry ${name}${key === "" ? "" : ` at "${key}"`}`);
}

/** An Err in a body would show its unexposed fields. */
function refuseWrappers(key: string, value: unknown): unknown {
  return isResultOrOption(value) ? panic(`JSON cannot carry the Result or Option at "${key}"`) : value;
}

export function nameOfOpaque(value: object): string | undefined {
  if (isResultOrOption(value)) return "the Result or Option";
  // By tag, since a class may come from another realm.
  const tag = String(peek(value, Symbol.toStringTag));
  if (ArrayBuffer.isView(value) || /^(Blob|File|(Shared)?ArrayBuffer)$/.test(tag)) {
    return "bytes (use reply.binary)";
  }
  if (tag === "ReadableStream") return "a stream (use reply.binary)";
  if (Symbol.asyncIterator in value) {
    return "pipe" in value
      ? "a Node stream (use reply.binary with Readable.toWeb)"
      : "an async iterable (use reply.events)";
  }
  const isOpaque =
    /^(Map|Set|Promise|Generator|.* Iterator|Headers|FormData|URLSearchParams|Re(quest|sponse))$/.test(tag);
  return isOpaque ? `this ${tag}` : undefined;
}
