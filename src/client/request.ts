// A call's input as a URL, headers and a body. The client has no schemas, so it goes by the values alone.
import { panic } from "../errors/panic.js";
import { describe, isObject, peek } from "../errors/unknown-value.js";

type Fields = Readonly<Record<string, unknown>>;
type Pair = [name: string, value: unknown];

export interface CallInput {
  readonly params?: Fields;
  readonly query?: Fields;
  readonly headers?: Fields;
  readonly body?: unknown;
  readonly signal?: AbortSignal | undefined;
}

/** The path with its params filled in, and the query. It throws a `URIError` for a param that no URL can carry. */
export function targetOf(path: string, { params = {}, query = {} }: CallInput): string {
  const filled = path.replace(/:(\w+)/g, (_, name: string) => {
    const text = textOf(params[name] ?? panic(`${path} needs the param ${name}`));
    // A URL would drop these segments, and the request would go to another route.
    if (/^\.{0,2}$/.test(text)) throw new URIError(`the param ${name} cannot be ${describe(text)}`);
    return encodeURIComponent(text);
  });
  const pairs = Object.entries(query).flatMap((pair) => pairsOf(pair, isSingle));
  // In older React Native, the constructor would take a list of pairs for an object.
  const search = new URLSearchParams();
  for (const [name, value] of pairs) search.append(name, textOf(value));
  return pairs.length > 0 ? `${filled}?${search.toString()}` : filled;
}

export function addHeaders(headers: Headers, fields: Fields = {}): void {
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined && value !== null) headers.set(name, [value].flat().map(textOf).join(", "));
  }
}

/** JSON, unless the body is bytes or has a file in it. */
export function bodyOf(body: unknown): [content: BodyInit | null, type?: string] {
  if (body === undefined) return [null];
  if (body instanceof Uint8Array) return [body.slice(), "application/octet-stream"];
  if (body instanceof Blob) return [body, body.type || "application/octet-stream"];
  if (!holdsFile(body)) return [jsonOf(body), "application/json"];
  const form = new FormData();
  for (const [name, value] of Object.entries(body).flatMap((pair) => pairsOf(pair, fitsForm))) {
    form.append(name, value instanceof Blob ? value : textOf(value));
  }
  return [form];
}

/**
 * A value that fits in a field is one pair, and a list of those repeats its name. What text cannot tell apart, such as
 * `null`, an empty list or an object, goes as JSON under `name:json`. Only the way to a file is spelt with brackets.
 */
function pairsOf([name, given]: Pair, fits: (value: unknown) => boolean): Pair[] {
  if (given === undefined) return [];
  const value = hasToJson(given) ? (given.toJSON() ?? given) : given;
  const items = [value].flat().filter((item) => item !== undefined);
  if (items.length > 0 && items.every(fits)) return items.map((item) => [name, item]);
  if (!holdsFile(value)) return [[`${name}:json`, jsonOf(value)]];
  return Object.entries(value).flatMap(([key, inner]) => pairsOf([`${name}[${key}]`, inner], fits));
}

/** A Map or a Blob counts too: JSON would make `{}` of it, where `textOf` refuses it. */
function isSingle(value: unknown): boolean {
  if (typeof value !== "object") return true;
  return value !== null && (value instanceof Date || Symbol.toStringTag in value);
}

/** A form would turn each line break into CRLF, and the server drops a byte-order mark. */
function fitsForm(value: unknown): boolean {
  return typeof value === "string" ? !/^\ufeff|[\r\n]/.test(value) : isSingle(value);
}

function holdsFile(value: unknown): value is object {
  if (!isObject(value) || hasToJson(value)) return false;
  return value instanceof Blob || Object.values(value).some(holdsFile);
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof peek(value, "toJSON") === "function";
}

/** JSON has no bigint, and would write `null` for NaN and for an invalid date. As text, the schema can judge them. */
function jsonOf(whole: unknown): string {
  return JSON.stringify(whole, function (this: Fields, key: string, value: unknown) {
    const isLost =
      typeof value === "number" ? !Number.isFinite(value) : value === null && this[key] instanceof Date;
    return isLost || typeof value === "bigint" ? describe(this[key]) : value;
  });
}

function textOf(value: unknown): string {
  // An invalid date has no JSON.
  if (value instanceof Date) return value.toJSON() ?? describe(value);
  if (typeof value === "object") {
    panic(`${describe(value)} has no form in a path, query, header or form field`);
  }
  return typeof value === "string" ? value : describe(value);
}
