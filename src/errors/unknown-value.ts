/** Reads a property of anything that can be thrown. A hostile getter or a revoked proxy gives `undefined`. */
export function peek(value: unknown, key: PropertyKey): unknown {
  try {
    // Reading from a primitive is harmless, and `?.` covers the two values where it is not.
    return (value as Record<PropertyKey, unknown> | undefined)?.[key];
  } catch {
    return undefined;
  }
}

/** Any value on one line, for messages. It never throws. */
export function describe(value: unknown): string {
  try {
    if (typeof value === "string") return JSON.stringify(value);
    const saysNothing = Array.isArray(value) || peek(value, "toString") === {}.toString;
    return saysNothing
      ? JSON.stringify(value, (_, part: unknown) =>
          typeof part === "bigint" || part instanceof Error ? String(part) : part,
        )
      : String(value);
  } catch {
    return "[unprintable]";
  }
}

/** An object with these keys. They are defined and not assigned, so `__proto__` stays a key. */
export function mapFields<T>(keys: string[], valueOf: (key: string, index: number) => T): Record<string, T> {
  return Object.fromEntries(keys.map((key, index) => [key, valueOf(key, index)]));
}
