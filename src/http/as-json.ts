// What arrives of a value that is sent as JSON.

type Dropped = undefined | symbol | ((...args: never) => unknown);

/** `T` after a trip through JSON: a Date is a string, and what JSON drops is gone. */
// prettier-ignore
export type AsJson<T> =
  unknown extends T ? unknown
  : T extends { toJSON(): infer Json } ? AsJson<Json>
  : T extends string | number | boolean | null ? T
  : T extends Dropped | void ? undefined
  : T extends readonly unknown[] ? ArrayAsJson<T>
  : { -readonly [Key in keyof T as SentKey<T, Key>]: AsJson<Required<T>[Key]> };

// prettier-ignore
type SentKey<T, Key extends keyof T> =
  Key extends symbol | Hidden<T> ? never
  : unknown extends T[Key] ? Key
  : T[Key] extends Dropped ? never
  : Key;

/** An Error's own message, stack and cause are not enumerable, and its name and families belong to its class. */
type Hidden<T> = keyof Error extends keyof T
  ? undefined extends T["stack" & keyof T]
    ? keyof Error | "cause" | "~families" | "~not a copy"
    : never
  : never;

export type ItemAsJson<T> = T extends undefined ? null : AsJson<T>;

// An array is spelt out, and not mapped, because only then does the compiler put off the items of a recursive type.
type ArrayAsJson<T extends readonly unknown[]> = T[number][] extends T
  ? ItemAsJson<T[number]>[]
  : { -readonly [Index in keyof T]: ItemAsJson<T[Index]> };
