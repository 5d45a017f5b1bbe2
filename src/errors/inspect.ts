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
    const saysNothing = Array.isArray(value) || peek(value, "toString") === Object.prototype.toString;
    return saysNothing ? JSON.stringify(value, readable) : String(value);
  } catch {
    return "[unprintable]";
  }
}

function readable(_key: string, value: unknown): unknown {
  return typeof value === "bigint" || value instanceof Error ? String(value) : value;
}
