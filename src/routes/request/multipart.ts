// `multipart/form-data`. The platform's `formData()` would do, but it replaces bytes that do not decode.
import { ok } from "../../core/result.js";
import { attempt } from "../../core/try.js";
import type { Fields } from "./brackets.js";
import { CHARSET_FIELD } from "./forms.js";
import { JsonField } from "./json.js";
import { type Parameterized, isJsonType, parseParameterized } from "./media-type.js";
import { type RawPart, splitParts } from "./multipart-split.js";
import { addField } from "./shape.js";
import {
  type Decoded,
  byteString,
  bytesOf,
  decodeText,
  malformed,
  percentDecode,
  unescapeBytes,
  unsupported,
} from "./text.js";

type Value = string | File | JsonField;
type Parameters = ReadonlyMap<string, string>;

/** A part with a file name is a `File`, and any other is text. */
export function parseMultipart(bytes: Uint8Array, parameters: Parameters): Decoded<Fields> {
  return splitParts(bytes, parameters.get("boundary")).andThen((parts) => {
    const charset = parameters.get("charset") ?? charsetNamedIn(parts);
    const fields: Record<string, Value | Value[]> = {};
    for (const part of parts) {
      const field = fieldOf(part, charset);
      if (field.isErr()) return field;
      const [name, value] = field.value;
      if (name === "__proto__") return malformed("the form has the forbidden key __proto__");
      addField(fields, name, value);
    }
    return ok(fields);
  });
}

function charsetNamedIn(parts: readonly RawPart[]): string | undefined {
  const named = parts.find(({ head }) => {
    const text = byteString(head);
    return text.includes(CHARSET_FIELD) && dispositionIn(text).parameters.get("name") === CHARSET_FIELD;
  });
  return (named && byteString(named.content).trim()) || undefined;
}

function fieldOf(part: RawPart, charset: string | undefined): Decoded<[name: string, value: Value]> {
  const decoded = decodeText(part.head, "a multipart header", charset);
  if (decoded.isErr()) return decoded;
  // A long header may go on in an indented line.
  const head = decoded.value.replace(/\r\n[ \t]+/g, " ");
  const { parameters: disposition, hasOpenQuote } = dispositionIn(head);
  if (hasOpenQuote) return malformed("a multipart name or filename has no closing quote");
  const name = nameIn(disposition, "name");
  if (name.isErr()) return name;
  const key = name.value;
  if (key === undefined) return malformed("a multipart field has no name");
  const filename = nameIn(disposition, "filename");
  if (filename.isErr()) return filename;

  const type = headerIn(head, "content-type") ?? "";
  const encoding = headerIn(head, "content-transfer-encoding")?.toLowerCase();
  return decodeTransfer(part.content, encoding)
    .andThen((content) => valueOf(content, filename.value, type, charset))
    .map((value) => [key, value]);
}

/** Only CRLF ends a header. To a pattern's `.`, U+2028 would end it too. */
function headerIn(head: string, name: string): string | undefined {
  const line = head.split("\r\n").find((each) => each.slice(0, name.length + 1).toLowerCase() === `${name}:`);
  return line?.slice(name.length + 1).trim();
}

function dispositionIn(head: string): Parameterized {
  return parseParameterized(headerIn(head, "content-disposition"));
}

function valueOf(
  content: Uint8Array,
  filename: string | undefined,
  type: string,
  formCharset: string | undefined,
): Decoded<Value> {
  const { value: essence, parameters } = parseParameterized(type);
  const isJson = isJsonType(essence);
  const charset = parameters.get("charset") ?? formCharset;
  const text = (): Decoded<string> => decodeText(content, "a form field", charset);
  const plain: Decoded<string | File> = filename === undefined ? text() : ok(fileOf(content, filename, type));
  return isJson && content.length > 0 ? plain.map((value) => new JsonField(text, value)) : plain;
}

export function fileOf(bytes: Uint8Array, name: string, type: string): File {
  // No host reads a body into shared memory, which alone a File does not take.
  return new File([bytes as Uint8Array<ArrayBuffer>], name, { type });
}

/** Reads a field's or a file's name, in each of the three ways that clients write one that is not plain ASCII. */
function nameIn(disposition: Parameters, key: "name" | "filename"): Decoded<string | undefined> {
  const what = `a multipart ${key}`;
  const extended = disposition.get(`${key}*`);
  if (extended !== undefined) {
    const [, charset, escaped] = /^([^']+)'[^']*'(.*)$/s.exec(extended) ?? [];
    if (escaped === undefined) return malformed(`${what}* must start with its charset, as in utf-8''`);
    return percentDecode(escaped, what, charset);
  }
  const plain = disposition.get(key);
  // .NET writes an encoded word, as in mail.
  const word = /^=\?utf-8\?B\?([\w+/]*=*)\?=$/i.exec(plain ?? "")?.[1];
  if (word !== undefined) return decodeBase64(word, what).andThen((bytes) => decodeText(bytes, what));
  // Browsers escape these three characters, and no others.
  return ok(plain?.replace(/%(22|0D|0A)/g, decodeURIComponent));
}

function decodeTransfer(content: Uint8Array, encoding = "binary"): Decoded<Uint8Array> {
  switch (encoding) {
    case "binary":
    case "8bit":
    case "7bit":
    case "":
      return ok(content);
    case "base64":
      return decodeBase64(byteString(content), "a multipart part");
    case "quoted-printable":
      return ok(unescapeBytes(byteString(content).replaceAll("=\r\n", ""), "="));
    default:
      return unsupported("a part's Content-Transfer-Encoding is not supported; send the bytes as they are");
  }
}

function decodeBase64(text: string, what: string): Decoded<Uint8Array> {
  return attempt(() => bytesOf(atob(text))).orElse((cause) =>
    malformed(`${what} is not valid base64`, cause),
  );
}
