import { describe } from "../errors/unknown-value.js";
import { panic } from "../errors/panic.js";

type Fields = Readonly<Record<string, unknown>>;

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
  const search = new URLSearchParams(pairsOf(query).map(([name, value]) => [name, textOf(value)])).toString();
  return search ? `${filled}?${search}` : filled;
}

export function addHeaders(headers: Headers, fields: Fields = {}): void {
  for (const [name, value] of Object.entries(fields)) {
    if (value !== undefined) headers.set(name, [value].flat().map(textOf).join(", "));
  }
}

/** JSON, unless the body is bytes or has a file among its fields. */
export function bodyOf(body: unknown): [content: BodyInit | null, type?: string] {
  if (body === undefined) return [null];
  if (body instanceof Uint8Array) return [body.slice(), "application/octet-stream"];
  if (body instanceof Blob) return [body, body.type || "application/octet-stream"];
  const pairs = typeof body === "object" && body !== null ? pairsOf(body) : [];
  if (!pairs.some(([, value]) => value instanceof Blob)) return [JSON.stringify(body), "application/json"];
  const form = new FormData();
  for (const [name, value] of pairs) form.append(name, value instanceof Blob ? value : textOf(value));
  return [form];
}

/** An array repeats its name, and what is absent is left out. */
function pairsOf(fields: object): [string, unknown][] {
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value].flat().map((each): [string, unknown] => [name, each]),
  );
  return pairs.filter(([, value]) => value !== undefined && value !== null);
}

function textOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value instanceof Date) return value.toISOString();
  return typeof value === "object"
    ? panic(`${describe(value)} has no form in a path, query, header or form field`)
    : describe(value);
}
