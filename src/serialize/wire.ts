// The wire format, version 1. Users store it, so docs/wire-format.md is a promise about what is here.
import { isResultOrOption } from "../core/kind.js";
import type { AnyOption } from "../core/option.js";
import type { AnyResult } from "../core/result.js";
import { builtinTypeOf, isError } from "../errors/unknown-value.js";

export const VERSION = 1;

/** How deep values may nest. Errors lie flat in a table, so a cause chain of any length is one level. */
export const MAX_DEPTH = 256;

/** An array is always a tagged value, `[tag, ...parts]`, so no user data can be mistaken for one. */
export type Encoded = null | boolean | number | string | Encoded[] | { [key: string]: Encoded };

/** What `serialize` takes: a Result, an Option or an Error. */
export type Serializable = AnyResult | AnyOption | Error;

/** What `serialize` gives: plain data that survives JSON and `structuredClone`. */
export interface Serialized<T = Serializable> {
  readonly upshot: number;
  readonly value: Encoded;
  readonly errors: Encoded[];
  /** Only where an error has any. */
  readonly notes?: { at: string[]; notes: string[] }[];
  /** Exists in types only, so that `deserialize` knows what it gives. */
  readonly "~type"?: T;
}

/** The notes of one value, the latest first, and the keys that lead to it from the envelope. */
export type StoredNotes = NonNullable<Serialized["notes"]>[number];

export function isBinary(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return ArrayBuffer.isView(value) || builtinTypeOf(value) === "ArrayBuffer";
}

export function isSerializable(value: unknown): value is Serializable {
  return isResultOrOption(value) || isError(value);
}

/** An entry of `errors`, once its shape has been checked. Its values are still encoded. */
export interface StoredError {
  readonly class?: unknown;
  readonly families: readonly unknown[];
  readonly fields: Readonly<Record<string, unknown>>;
  readonly hidden: { readonly name: string; readonly message: string; readonly [key: string]: unknown };
}
