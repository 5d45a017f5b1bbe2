// Queries and URL-encoded forms. `URLSearchParams` would do, but it replaces bytes that do not decode.
import { ok } from "../../core/result.js";
import { JSON_SUFFIX } from "./brackets.js";
import { addField } from "./shape.js";
import {
  type Decoded,
  byteString,
  decodeText,
  decoderFor,
  malformed,
  markedEncoding,
  percentDecoder,
  undecodable,
  unknownCharset,
} from "./text.js";

type TextFields = Record<string, string | string[]>;

const [PLUS, SPACE] = [0x2b, 0x20];

/** A browser fills a hidden input of this name with the charset that it sends the form in. */
export const CHARSET_FIELD = "_charset_";

/** Reads a query or a URL-encoded body, given as a byte string. */
export function parseUrlEncoded(raw: string, what: string, charset?: string): Decoded<TextFields> {
  const decoder = decoderFor(charset);
  if (!decoder) return unknownCharset();
  const text = raw.includes("+") ? raw.replaceAll("+", " ") : raw;
  const decode = percentDecoder(text, decoder);
  const fields: TextFields = {};
  // It is kept from pair to pair, or many pairs with no "=" would each search to the end.
  let equals = -1;
  try {
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = indexOrEnd(text, "&", start);
      if (end === start) continue;
      if (equals < start) equals = indexOrEnd(text, "=", start);
      const name = decode(text.slice(start, Math.min(equals, end)));
      const value = equals < end ? decode(text.slice(equals + 1, end)) : "";
      if (name === "__proto__") return malformed(`${what} has the forbidden key __proto__`);
      addTextField(fields, name, value);
    }
  } catch (cause) {
    return undecodable(what, decoder, cause);
  }
  return ok(fields);
}

function indexOrEnd(text: string, character: string, from: number): number {
  const index = text.indexOf(character, from);
  return index < 0 ? text.length : index;
}

/** The client's empty list is read here, since a route with no schema for its query can be sent one too. */
function addTextField(fields: TextFields, name: string, value: string): void {
  const list = value === "[]" && name.endsWith(JSON_SUFFIX) ? name.slice(0, -JSON_SUFFIX.length) : undefined;
  if (list === undefined || list in fields) addField(fields, name, value);
  else fields[list] = [];
}

/** Reads `application/x-www-form-urlencoded`. */
export function parseForm(bytes: Uint8Array, charset: string | undefined): Decoded<TextFields> {
  // Percent escapes stand for bytes of the charset, so it is the values that get decoded, unless all is UTF-16.
  if (markedEncoding(bytes) === undefined && !/^utf-16/i.test(charset ?? "")) {
    const raw = byteString(withSpaces(bytes));
    return parseFormText(raw, charset ?? charsetNamedIn(raw));
  }
  return decodeText(bytes, "the form", charset).andThen((text) =>
    parseFormText(byteString(new TextEncoder().encode(text)), undefined),
  );
}

/** In a long string, replacing each `+` takes more time than all the rest, and more than in proportion. */
function withSpaces(bytes: Uint8Array): Uint8Array {
  const first = bytes.indexOf(PLUS);
  if (first < 0) return bytes;
  const copy = new Uint8Array(bytes);
  for (let at = first; at < copy.length; at++) if (copy[at] === PLUS) copy[at] = SPACE;
  return copy;
}

function charsetNamedIn(raw: string): string | undefined {
  return raw.includes(CHARSET_FIELD) ? /(?:^|&)_charset_=([\w.-]+)/.exec(raw)?.[1] : undefined;
}

function parseFormText(raw: string, charset: string | undefined): Decoded<TextFields> {
  // It is what `curl -d` does by default, and as a form it would be one field with a strange name.
  if (/^\s*[{[]/.test(raw)) {
    return malformed(
      "the body looks like JSON but is declared as a form; send Content-Type: application/json",
    );
  }
  return parseUrlEncoded(raw, "the form", charset);
}
