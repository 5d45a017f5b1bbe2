// JSON text to a value that is safe to hand on.
import { type Result, err, ok } from "../../core/result.js";
import { isObject, peek } from "../../errors/unknown-value.js";
import { PayloadTooLarge, type Refusal } from "../../http/refusals.js";
import { malformed } from "./text.js";

const MAX_DEPTH = 128;

export function parseJson(text: string, what: string): Result<unknown, Refusal> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    if (text.includes("\0")) {
      return malformed(`${what} has NUL bytes; if it is UTF-16, declare the charset`, cause);
    }
    // The engine's message quotes the body, so only its position is passed on.
    const where = / at position \d+/.exec(String(cause))?.[0] ?? "";
    return malformed(`${what} is not valid JSON${where}`, cause);
  }
  return checkSafe(value, what);
}

/** Refuses the keys that could reach a prototype, and a depth that could overflow a validator's stack. */
export function checkSafe(value: unknown, what: string): Result<unknown, Refusal> {
  const flaw = isObject(value) ? flawIn(value, 1) : undefined;
  if (flaw === undefined) return ok(value);
  if (flaw === "depth") {
    return err(new PayloadTooLarge({ message: `${what} is nested over ${MAX_DEPTH} deep` }));
  }
  return malformed(`${what} has the forbidden key ${flaw}`);
}

type Flaw = "depth" | "__proto__" | "constructor.prototype";

function flawIn(container: Record<string, unknown>, depth: number): Flaw | undefined {
  if (depth > MAX_DEPTH) return "depth";
  return Array.isArray(container) ? flawInItems(container, depth) : flawInMembers(container, depth);
}

function flawInItems(items: readonly unknown[], depth: number): Flaw | undefined {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isObject(item)) continue;
    const flaw = flawIn(item, depth + 1);
    if (flaw !== undefined) return flaw;
  }
  return undefined;
}

function flawInMembers(members: Record<string, unknown>, depth: number): Flaw | undefined {
  // Unlike `Object.keys`, this allocates nothing for each object.
  for (const key in members) {
    if (key === "__proto__") return key;
    const member = members[key];
    // Inside a `for...in`, this spelling of `Object.hasOwn` costs nothing.
    if (!isObject(member) || !Object.prototype.hasOwnProperty.call(members, key)) continue;
    if (key === "constructor" && peek(member, "prototype")) return "constructor.prototype";
    const flaw = flawIn(member, depth + 1);
    if (flaw !== undefined) return flaw;
  }
  return undefined;
}

/** A field that holds JSON. Only the schema can tell whether the value is wanted, or the text or file itself. */
export class JsonField {
  constructor(
    readonly text: () => Result<string, Refusal>,
    /** What it is when it is not read as JSON. A field that is named `name:json` is nothing else. */
    readonly plain?: string | File,
  ) {}
}
