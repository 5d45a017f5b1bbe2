// What of an error travels. Errors of other libraries hold much that must stay behind.
import { familiesOf } from "../errors/tags.js";
import { isRecord, peek } from "../errors/unknown-value.js";

/** Where errors keep other errors. */
const LINK_KEYS = ["cause", "errors", "error", "suppressed"];
/** What callers read from an error, and what some classes keep out of sight of `Object.keys`, as Zod does its issues and a getter a tag. */
const DATA_KEYS = ["_tag", "issues", "code", "status"];

/** The properties that travel although they may not be enumerable. */
export function hiddenKeysOf(error: Error): string[] {
  const isMethod = (key: string): boolean =>
    typeof peek(error, key) === "function" && !Object.hasOwn(error, key);
  return [...LINK_KEYS, ...DATA_KEYS].filter((key) => key in error && !isMethod(key));
}

function isTagged(error: Error): boolean {
  return typeof peek(error, "_tag") === "string" || familiesOf(error).length > 0;
}

/** The keys of an error that is no Error, with its tag even if that is a getter. */
export function keysOfRecord(record: object): string[] {
  const keys = Object.keys(record);
  return typeof peek(record, "_tag") === "string" && !keys.includes("_tag") ? ["_tag", ...keys] : keys;
}

/** What an error's `toJSON` gives, or else its enumerable properties. */
export function fieldsOf(error: Error): Map<string, unknown> {
  const ownKeys = Object.keys(error).filter((key) => key !== "stack");
  // A tagged error's fields are part of its type, so it must come back with them all.
  const json = isTagged(error) ? undefined : jsonOf(error);
  if (!json) return new Map(ownKeys.map((key) => [key, peek(error, key)]));

  // These travel anyway, and a cause must stay an error.
  const isHidden = (key: string): boolean =>
    ["name", "message", "stack", ...LINK_KEYS].includes(key) && key in error;
  const entries = Object.keys(json).map((key) => [key, peek(json, key)] as const);
  return new Map(entries.filter(([key, value]) => value !== undefined && !isHidden(key)));
}

function jsonOf(error: Error & { toJSON?: () => unknown }): object | undefined {
  try {
    const json = error.toJSON?.();
    return isRecord(json) ? json : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Whether an object is part of the running process, such as a socket, a stream, an agent or a timer. Those lead to
 * other requests' data. They are known by shape, since axios's `toJSON` gives a plain copy of its agent.
 */
export function isLive(value: object): boolean {
  const has = (method: string): boolean => typeof peek(value, method) === "function";
  return typeof peek(value, "_eventsCount") === "number" || (has("on") && has("emit")) || has("unref");
}

/** Whether an object is an HTTP client's record of a request, which has credentials in its URL and options too. */
export function isRequest(value: object): boolean {
  return typeof peek(value, "method") === "string" && peek(value, "headers") !== undefined;
}
