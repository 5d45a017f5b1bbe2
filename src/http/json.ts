// What JSON would lose or leak of a value. An object with a `toJSON` is the app's own: only the serializer calls that.
import { isResult, isResultOrOption } from "../core/kind.js";
import { panic } from "../errors/panic.js";
import { describe, isObject, peek } from "../errors/unknown-value.js";
import { type Visit, walk } from "./walk.js";

/** `JSON.stringify`, but it panics on a lone function or symbol, and on any Result, Map, stream or the like inside. */
export function toJson(value: unknown): string {
  // Only a replacer sees what a `toJSON` returns, and a replacer is too slow to use on every value.
  const replacer = checkJson(value).hasToJson ? refuseWrappers : undefined;
  // Its type leaves out the `undefined` that a function or a symbol gives.
  const text = JSON.stringify(value, replacer) as string | undefined;
  return text ?? panic(`JSON cannot carry ${isObject(value) ? "what this toJSON returns" : describe(value)}`);
}

/** Panics at what plain `JSON.stringify` would lose or fail on. It tells whether it left any object but a Date unopened. */
export function checkJson(value: unknown): { readonly hasToJson: boolean } {
  let hasToJson = false;
  walk(value, (part: Probed, key, holders) => {
    if (typeof part.toJSON === "function") {
      hasToJson ||= !(part instanceof Date);
      return false;
    }
    const name = holders.length === 0 || mayBeOpaque(part) ? nameOfOpaque(part) : undefined;
    if (name) refuse(name, key);
    if (holders.includes(part)) refuse("a circular reference", key);
    return true;
  });
  return { hasToJson };
}

/** For a serializer of the app's, which may convert or drop any value. It panics only at an Err, whose fields could leak. */
export function checkNoErr(value: unknown): void {
  const visit: Visit = (part, key) => {
    if (isResult(part) && part.isErr()) refuse(WRAPPER, key);
    return typeof peek(part, "toJSON") !== "function";
  };
  // The serializer may never call a getter.
  walk(value, visit, { skipsThrowingGetters: true });
}

/** Any object. These are read directly, since `peek` is slower. */
type Probed = object & { readonly toJSON?: unknown; readonly next?: unknown };

const WRAPPER = "the Result or Option";

function refuse(name: string, key: string | number): never {
  panic(`JSON cannot carry ${name}${key === "" ? "" : ` at "${key}"`}`);
}

/** An Err in a body would show its unexposed fields. */
function refuseWrappers(key: string, value: unknown): unknown {
  return isObject(value) && isResultOrOption(value) ? refuse(WRAPPER, key) : value;
}

/** An iterator's constructor is `Object` too. These tests are far quicker than one of the prototype. */
function mayBeOpaque(part: Probed): boolean {
  return part.constructor === Object ? part.next !== undefined : !Array.isArray(part);
}

function nameOfOpaque(value: object): string | undefined {
  if (isResultOrOption(value)) return WRAPPER;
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
  return OPAQUE_TAGS.test(tag) ? `this ${tag}` : undefined;
}

const OPAQUE_TAGS =
  /^(BigInt|Map|Set|Promise|Generator|.* Iterator|Headers|FormData|URLSearchParams|Re(quest|sponse))$/;
