// What JSON would lose of a value that an app's own serializer prints. That may convert a Map or leave it out, so a value
// with anything but plain data in it is printed once on trial.
import { isResult, isResultOrOption } from "../core/kind.js";
import { builtinTypeOf, isObject, peek } from "../errors/unknown-value.js";
import { mayBeOpaque, nameOfOpaque, refuseOpaque } from "./json.js";

/** Deeper than this is most likely a circle, which a schema may yet cut off. */
const MAX_DEPTH = 64;

/** Whether JSON surely carries all of a value, so that it needs no trial. */
export function isPlainData(value: unknown): boolean {
  try {
    return isPlainTo(MAX_DEPTH, value, isOpaque);
  } catch {
    // A getter or a `toJSON` has thrown, which the app's serializer may never call.
    return false;
  }
}

function isOpaque(value: Record<string, unknown>): boolean {
  return mayBeOpaque(value) && nameOfOpaque(value) !== undefined;
}

function isPlainTo(depth: number, value: unknown, isOdd: typeof isOpaque): boolean {
  if (!isObject(value)) return typeof value !== "bigint";
  if (depth === 0) return false;
  if (Array.isArray(value)) return value.every((item) => isPlainTo(depth - 1, item, isOdd));
  if (typeof value.toJSON === "function" && !isResultOrOption(value)) {
    // As in `toJson`, what a `toJSON` returns is taken as it is, unless it holds a Result or an Option.
    return value instanceof Date || isPlainTo(depth - 1, dataOf(value), isResultOrOption);
  }
  if (isOdd(value)) return false;
  for (const name in value) if (!isPlainTo(depth - 1, value[name], isOdd)) return false;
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
  if (!isConverted && (builtinTypeOf(data) !== "Map" || data.size !== 0)) refuseOpaque(data, key);
  if (isOpaque(data)) return;
  // A name that the value lacks may be that of an envelope around it.
  for (const name of names) checkPrinted(name in data ? data[name] : data, printed[name], name);
}

/** Panics at any Err inside a value, whose fields no map has exposed. */
export function refuseErrs(value: unknown): void {
  const found = new Map([[value, ""]]);
  for (const [each, key] of found) {
    if (isResult(each) && each.isErr()) refuseOpaque(each, key);
    if (!isObject(each) || ArrayBuffer.isView(each)) continue;
    for (const name of Object.keys(each)) found.set(peek(each, name), name);
  }
}
