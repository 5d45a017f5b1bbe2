/** An object with these keys. They are defined and not assigned, so `__proto__` stays a key. */
export function mapFields<T>(keys: string[], valueOf: (key: string, index: number) => T): Record<string, T> {
  return Object.fromEntries(keys.map((key, index) => [key, valueOf(key, index)]));
}
