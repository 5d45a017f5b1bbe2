// What JSON would lose of a value that an app's own serializer prints. That may convert a Map or leave it out, so a value
// with anything but plain data in it is printed once on trial.
import { isObject } from "../errors/unknown-value.js";
import { mayBeOpaque, nameOfOpaque, refuseOpaque } from "./json.js";

/** Deeper than this is most likely a circle, which a schema may yet cut off. */
const MAX_DEPTH = 64;

/** Whether JSON surely carries all of a value, so that it needs no trial. */
export function isPlainData(value: unknown): boolean {
  try {
    return isPlainTo(MAX_DEPTH, value);
  } catch {
    // A getter or a `toJSON` has thrown, which the app's serializer may never call.
    return false;
  }
}

function isPlainTo(depth: number, value: unknown): boolean {
  if (!isObject(value)) return typeof value !== "bigint";
  if (depth === 0) return false;
  if (Array.isArray(value)) return value.every((item) => isPlainTo(depth - 1, item));
  if (typeof value.toJSON === "function") return value instanceof Date || isPlainTo(depth - 1, dataOf(value));
  if (mayBeOpaque(value) && nameOfOpaque(value)) return false;
  for (const name in value) if (!isPlainTo(depth - 1, value[name])) return false;
  return true;
}

/** What JSON prints in an object's place. */
export function dataOf(value: object): unknown {
  return "toJSON" in value && typeof value.toJSON === "function" ? value.toJSON.call(value, "") : value;
}

/** Panics at what a replacer for `JSON.stringify` leaves with no JSON form. */
export function checkReplaced(value: unknown, replacer: (key: string, value: unknown) => unknown): void {
  JSON.stringify(value, function (this: unknown, key, each) {
    const replaced = replacer.call(this, key, each);
    if (isObject(replaced)) refuseOpaque(replaced, key);
    return replaced;
  });
}

/** Panics at what has no JSON form, and yet stands in the `printed` data with only its own fields, as plain JSON has it. */
export function checkPrinted(value: unknown, printed: unknown, key = ""): void {
  const data = isObject(value) ? dataOf(value) : value;
  if (!isObject(data) || !isObject(printed)) return;
  const names = Object.keys(printed);
  const isConverted = Array.isArray(printed) || names.some((name) => !Object.hasOwn(data, name));
  // An empty Map is `{}` when it is converted too.
  if (!isConverted && data.size !== 0) refuseOpaque(data, key);
  for (const name of names) checkPrinted(data[name], printed[name], name);
}
