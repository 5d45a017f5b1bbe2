// Keys that address a place inside a field: `ids[]`, `rows[0][sku]`, and the client's `filter:json`.
import { type Result, ok } from "../../core/result.js";
import { isObject } from "../../errors/unknown-value.js";
import type { Refusal } from "../../http/refusals.js";
import type { Expected } from "./expected.js";
import { InvalidField, okUnlessInvalid } from "./invalid-field.js";
import { JsonField } from "./json.js";
import { malformed } from "./text.js";

/** What was sent below one name, by the key in the next bracket. The key of `[]` is `""`. */
export class Brackets extends Map<string, unknown> {}

export const JSON_SUFFIX = ":json";
export const INDEX = /^(0|[1-9]\d*)$/;

const MAX_BRACKETS = 32;

/** A single value has one spelling in a query, so that a guard which reads it has seen it. */
const JSON_START = { query: /^([[{]|null$)/, body: /^([[{"]|null$)/ };

/** The fields of a query or a form, the params of a path, or the headers. */
export type Fields = Readonly<Record<string, unknown>>;

export function mayAddress(key: string): boolean {
  return key.includes("[") || key.endsWith(JSON_SUFFIX);
}

/** Prepares the gathering of such keys below the fields that they address. Any other key stays as it is. */
export function nester(
  root: Expected,
  part: "query" | "body",
): (fields: Fields) => Result<Brackets, Refusal> {
  const declared = root.object?.properties ?? new Map<string, Expected>();
  const spelt = speltWithBrackets(root);

  function fieldOf(key: string): string {
    const open = key.indexOf("[");
    if (open <= 0 || declared.has(key)) return key;
    const name = spelt.find((each) => key.startsWith(`${each}[`)) ?? key.slice(0, open);
    if (declared.has(name) || root.isOnlyList) return name;
    // In a record, a bracket may as well be part of the key, unless the values have an inside.
    const rest = root.object?.rest;
    return rest?.object || (rest?.list && /^\[\d*\]/.test(key.slice(open))) ? name : key;
  }

  function isJson(key: string, value: unknown): value is string {
    if (!key.endsWith(JSON_SUFFIX) || declared.has(key)) return false;
    return typeof value === "string" && JSON_START[part].test(value);
  }

  return (fields) => {
    const nested = new Brackets();
    for (const [sentKey, sent] of Object.entries(fields)) {
      const [key, value] = isJson(sentKey, sent)
        ? [sentKey.slice(0, -JSON_SUFFIX.length), new JsonField(() => ok(sent))]
        : [sentKey, sent];
      const name = fieldOf(key);
      const inner = keysIn(key.slice(name.length));
      const path = inner instanceof InvalidField ? [name] : [name, ...inner];
      const forbidden = forbiddenIn(path);
      if (forbidden) return malformed(`the ${part} has the forbidden key ${forbidden}`);
      const invalid = inner instanceof InvalidField ? inner : place(nested, path, value);
      // An `InvalidField` gives an Err.
      if (invalid) return okUnlessInvalid(invalid.under(name), part) as Result<never, Refusal>;
    }
    return ok(nested);
  };
}

/** The declared names that hold a bracket themselves, longest first. */
function speltWithBrackets({ object }: Expected): string[] {
  const names = [...(object?.properties.keys() ?? [])];
  return names.filter((name) => name.includes("[")).sort((a, b) => b.length - a.length);
}

function keysIn(brackets: string): string[] | InvalidField {
  if (brackets === "") return [];
  if (!brackets.endsWith("]")) return new InvalidField("Its key does not end with a closing bracket");
  const keys = brackets.slice(1, -1).split("][", MAX_BRACKETS + 1);
  return keys.length > MAX_BRACKETS ? new InvalidField(`Its key has over ${MAX_BRACKETS} brackets`) : keys;
}

function forbiddenIn(path: readonly string[]): string | undefined {
  if (path.includes("__proto__")) return "__proto__";
  const reachesPrototype = path.some(
    (key, index) => key === "prototype" && path[index - 1] === "constructor",
  );
  return reachesPrototype ? "constructor.prototype" : undefined;
}

function place(
  holder: Brackets,
  [key = "", ...below]: readonly string[],
  value: unknown,
): InvalidField | undefined {
  if (!holder.has(key)) {
    holder.set(key, below.length > 0 ? new Brackets() : value);
    if (below.length === 0) return undefined;
  }
  const inner = holder.get(key);
  if (below.length > 0 && inner instanceof Brackets) return place(inner, below, value);
  return new InvalidField("It was sent in two spellings; use one");
}

/** Undoes the nesting that a host's parser has done, for the names that the schema spells with brackets. */
export function respell(fields: Fields, root: Expected): Fields {
  const spelt = speltWithBrackets(root);

  function pairsOf([key, value]: [string, unknown]): [string, unknown][] {
    if (!isObject(value) || !spelt.some((name) => name.startsWith(`${key}[`))) return [[key, value]];
    if (Array.isArray(value) && spelt.includes(`${key}[]`)) return [[`${key}[]`, value]];
    return Object.entries(value).flatMap(([inner, each]) => pairsOf([`${key}[${inner}]`, each]));
  }

  return spelt.length === 0 ? fields : Object.fromEntries(Object.entries(fields).flatMap(pairsOf));
}
