// The part of an error that is safe to log: plain data, small, and with no credential.
import {
  isCredentialName,
  isRedisPassword,
  redactorFor,
  withoutKeyParam,
  withoutListedCredentials,
} from "./credentials.js";
import { REDACTED, withoutValuesIn } from "./database-text.js";
import { isObject, isPlainObject, peek } from "./unknown-value.js";

type Fields = Record<string, unknown>;

const MAX_DEPTH = 4;
const MAX_ITEMS = 20;
const MAX_KEYS = 50;
const MAX_TEXT_BYTES = 500;
/** How many values of one layer are looked at, since a few shared objects can make a vast tree. */
const MAX_VALUES = 1000;

/** An error's own enumerable fields as plain data: redacted, cut to size, and without `cause` and `stack`. */
export function plainFields(layer: unknown): Fields {
  const ancestors = new Set<unknown>([layer]);
  const redact = redactorFor(layer);
  let valuesLeft = MAX_VALUES;

  function copyFields(owner: object): Fields {
    const entries = Object.keys(owner)
      .slice(0, MAX_KEYS)
      .filter((key) => owner !== layer || (key !== "cause" && key !== "stack"))
      .map((key) => [key, copyField(owner, key)] as const);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  function copyField(owner: object, key: string): unknown {
    if (isCredentialName(key) || isRedisPassword(owner, key)) return REDACTED;
    const value = withoutValuesIn(owner, key, peek(owner, key));
    return copy(withoutKeyParam(key, withoutListedCredentials(key, value)));
  }

  function copyItems(items: unknown[]): unknown[] {
    const copies = Array.from(items.slice(0, MAX_ITEMS), (item) => copy(item) ?? null);
    return items.length > MAX_ITEMS ? [...copies, `${items.length - MAX_ITEMS} more`] : copies;
  }

  /** Gives `undefined` for what is left out. */
  function copy(value: unknown): unknown {
    if (!isObject(value)) return copyScalar(value);
    if (ancestors.has(value) || ancestors.size > MAX_DEPTH || valuesLeft <= 0) return undefined;
    ancestors.add(value);
    try {
      if (value instanceof Date) return value.toJSON();
      if (value instanceof URL) return copyScalar(value.href);
      if (value instanceof Error) return copyScalar(redactorFor(value)(String(value)));
      if (Array.isArray(value)) return copyItems(value);
      return isPlainObject(value) ? copyFields(value) : undefined;
    } catch {
      return undefined;
    } finally {
      ancestors.delete(value);
    }
  }

  function copyScalar(value: unknown): unknown {
    valuesLeft--;
    if (typeof value === "string") return shorten(redact(value), MAX_TEXT_BYTES);
    if (typeof value === "number") return Number.isFinite(value) ? value : String(value);
    if (typeof value === "bigint") return String(value);
    return typeof value === "boolean" || value === null ? value : undefined;
  }

  try {
    return isObject(layer) && !ArrayBuffer.isView(layer) && !Array.isArray(layer) ? copyFields(layer) : {};
  } catch {
    // A revoked proxy cannot list its keys.
    return {};
  }
}

/** In UTF-8. It is counted and not encoded, since Jest's jsdom and older React Native have no `TextEncoder`. */
export function bytesAsJson(value: unknown): number {
  const json = JSON.stringify(value) ?? "";
  const count = (pattern: RegExp): number => json.match(pattern)?.length ?? 0;
  // A character past ASCII takes a second byte, and most take a third. The halves of a surrogate pair take two each.
  return json.length + count(/[\u0080-\uffff]/g) + count(/[\u0800-\ud7ff\ue000-\uffff]/g);
}

/** Takes the middle out of a text that is too long, since a report ends with the root cause. */
export function shorten(text: string, maxBytes: number): string {
  if (text.length <= maxBytes && bytesAsJson(text) <= maxBytes) return text;
  for (let half = maxBytes >> 1; ; half = Math.floor(half * 0.9)) {
    const short = `${text.slice(0, half)} ... ${text.slice(text.length - half)}`;
    if (bytesAsJson(short) <= maxBytes) return short;
  }
}
