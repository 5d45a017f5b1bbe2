// Anything can be thrown, so reading an error or putting it in a message must not fail in turn.

/** Reads a property of anything that can be thrown. A hostile getter or a revoked proxy gives `undefined`. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    // Reading from a primitive is harmless, and `?.` covers the two values where it is not.
    return (value as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** An object or an array, whose members may be anything. */
export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

/** An object literal or one with no prototype, from whatever realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
}

/** A plain object, or an instance of a user's class. It is no array, Date, Map or other built-in. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return builtinTypeOf(value) === "Object";
}

export function isError(value: unknown): value is Error {
  // The second test is for an error from another realm.
  return value instanceof Error || builtinTypeOf(value) === "Error";
}

/** The built-in type of an object, such as `Date`, whatever realm it is from. */
export function builtinTypeOf(value: unknown): string {
  return {}.toString.call(value).slice(8, -1);
}

/** Whether it has the `toString` of a plain object, which says nothing, so that JSON is the way to show it. */
export function hasDefaultToString(value: unknown): boolean {
  return peek(value, "toString") === {}.toString;
}

/** Any value on one line, for messages. It never throws. */
export function describe(value: unknown): string {
  try {
    if (typeof value === "string") return JSON.stringify(value);
    return Array.isArray(value) || hasDefaultToString(value)
      ? JSON.stringify(value, showAsText)
      : String(value);
  } catch {
    return "[unprintable]";
  }
}

/** JSON refuses a BigInt, and shows an error as `{}` or as all that its `toJSON` gives. */
function showAsText(this: unknown, key: string, part: unknown): unknown {
  const original = peek(this, key);
  return typeof original === "bigint" || original instanceof Error ? String(original) : part;
}
