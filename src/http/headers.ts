import { panic } from "../errors/panic.js";
import { describe } from "../errors/unknown-value.js";

/** Headers to send. An array repeats the header, and `undefined` leaves it out. */
export type HeaderValues = Readonly<Record<string, string | number | readonly string[] | undefined>>;

/** Headers that are ready for the wire: lower-case names and safe values. */
export type WireHeaders = Record<string, string | string[]>;

/** Makes headers safe to send. A character that could end a header, or that HTTP cannot carry, is percent-encoded. */
export function toWire(headers: HeaderValues | Headers | undefined): WireHeaders {
  const wire: WireHeaders = {};
  for (const [name, value] of entriesOf(headers ?? {})) {
    if (!/^[\w!#$%&'*+.^`|~-]+$/.test(name)) panic(`${describe(name)} is not a header name`);
    if (value !== undefined) {
      addHeader(wire, name.toLowerCase(), typeof value === "object" ? value.map(safe) : safe(value));
    }
  }
  return wire;
}

/** The later headers win, except that cookies and lists such as `Vary` add up. */
export function mergeHeaders(earlier: Readonly<WireHeaders>, later: Readonly<WireHeaders>): WireHeaders {
  const merged = { ...earlier };
  for (const [name, value] of Object.entries(later)) addHeader(merged, name, value);
  return merged;
}

function addHeader(headers: WireHeaders, name: string, value: string | string[]): void {
  const earlier = isAdditive(name) ? headers[name] : undefined;
  headers[name] = earlier === undefined ? value : [...new Set([earlier, value].flat())];
}

export function withoutHeaders(headers: Readonly<WireHeaders>, names: readonly string[]): WireHeaders {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => !names.includes(name)));
}

const HOP_BY_HOP = [
  "connection",
  "keep-alive",
  "proxy-connection",
  "transfer-encoding",
  "te",
  "trailer",
  "upgrade",
  "http2-settings",
];

/** Leaves out what speaks of one connection. It means nothing on the next, and Node's HTTP/2 throws at it. */
export function endToEnd(headers: Readonly<WireHeaders>): WireHeaders {
  const listed = String(headers.connection ?? "")
    .toLowerCase()
    .split(/\s*,\s*/);
  return withoutHeaders(headers, [...HOP_BY_HOP, ...listed]);
}

function entriesOf(headers: HeaderValues | Headers): [string, HeaderValues[string]][] {
  if (!(Symbol.iterator in headers)) return Object.entries(headers);
  const cookies = headers.getSetCookie();
  return [...headers].map(([name, value]) => [name, name === "set-cookie" ? cookies : value]);
}

function safe(value: string | number): string {
  return String(value).replace(/[^\t\x20-\x7e]+/g, percentEncode);
}

/** Encodes what a URL may not hold, and leaves its structure and its existing escapes alone. */
export function encodeLocation(location: string | URL): string {
  return String(location).replace(/[^\w!#$%&'()*+,./:;=?@[\]~-]+|%(?![\da-f]{2})/gi, percentEncode);
}

/** Unlike `encodeURIComponent`, it does not throw on half a surrogate pair. */
export function percentEncode(text: string): string {
  const escapes = Array.from(
    new TextEncoder().encode(text),
    (byte) => `%${byte.toString(16).padStart(2, "0")}`,
  );
  return escapes.join("").toUpperCase();
}

/** Lists of header names, which middleware and a reply each add to. */
export const LIST_HEADERS = ["vary", "access-control-expose-headers"];

/** Whether our value goes beside an earlier one, and not over it. */
export function isAdditive(name: string): boolean {
  return name === "set-cookie" || LIST_HEADERS.includes(name);
}

/** The headers that describe a body, and so are wrong for any other. */
export const BODY_HEADERS = ["content-type", "content-length", "content-encoding", "etag", "last-modified"];
