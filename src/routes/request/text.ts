// Bytes to text, strictly. The platform's own decoders put U+FFFD where bytes do not decode, and the data is gone.
import { type Result, err, ok } from "../../core/result.js";
import { attempt } from "../../core/try.js";
import { MalformedRequest, UnsupportedMediaType } from "../../http/refusals.js";

export type Decoded<T> = Result<T, MalformedRequest | UnsupportedMediaType>;

const STRICT = { fatal: true, ignoreBOM: true };
const UTF_8 = new TextDecoder("utf-8", STRICT);
const LENIENT_UTF_8 = new TextDecoder();

export function malformed(message: string, cause?: unknown): Result<never, MalformedRequest> {
  return err(new MalformedRequest({ message, cause }));
}

export function unsupported(message: string): Result<never, UnsupportedMediaType> {
  return err(new UnsupportedMediaType({ message }));
}

/** The encoding that a byte-order mark names. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const first = bytes[0];
  if (first === 0xef) return bytes[1] === 0xbb && bytes[2] === 0xbf ? "utf-8" : undefined;
  if (first === 0xfe) return bytes[1] === 0xff ? "utf-16be" : undefined;
  if (first === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32" : "utf-16le";
  return first === 0 && bytes[1] === 0 && bytes[2] === 0xfe && bytes[3] === 0xff ? "utf-32" : undefined;
}

/** Decodes by the byte-order mark, else the declared charset, else UTF-8. */
export function decodeText(bytes: Uint8Array, what: string, charset?: string): Decoded<string> {
  const declared = decoderFor(charset);
  if (!declared) return unknownCharset();
  const marked = markedEncoding(bytes);
  const decoder = marked ? decoderFor(marked) : declared;
  if (!decoder) return unsupported("UTF-32 is not supported; use UTF-8");
  try {
    const text = decodeWith(decoder, bytes);
    return ok(marked ? text.slice(1) : text);
  } catch (cause) {
    return undecodable(what, decoder, cause);
  }
}

/** A decoder that throws for bytes that do not decode, and keeps a byte-order mark. */
export function decoderFor(charset: string | undefined): TextDecoder | undefined {
  if (charset === undefined || /^utf-?8$/i.test(charset)) return UTF_8;
  return attempt(() => new TextDecoder(charset, STRICT)).unwrapOr(undefined);
}

export function unknownCharset(): Result<never, UnsupportedMediaType> {
  return unsupported("the declared charset is not supported; use UTF-8");
}

export function undecodable(
  what: string,
  { encoding }: TextDecoder,
  cause: unknown,
): Result<never, MalformedRequest> {
  return malformed(`${what} is not valid ${encoding}; send UTF-8, or declare the charset`, cause);
}

function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, and loses the euro sign.
  return decoder === UTF_8
    ? decoder.decode(bytes)
    : decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** One character for each byte, so that string methods can search bytes. */
export function byteString(bytes: Uint8Array): string {
  const ascii = LENIENT_UTF_8.decode(bytes);
  if (ascii.length === bytes.length && !ascii.includes("\ufffd")) return ascii;
  let text = "";
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)));
  }
  return text;
}

/** The bytes of a byte string. */
export function bytesOf(raw: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(raw.length);
  for (let at = 0; at < raw.length; at++) bytes[at] = raw.charCodeAt(at);
  return bytes;
}

/** Undoes the percent escapes in a byte string, once. A `%` that starts no escape stands for itself. */
export function percentDecode(raw: string, what: string, charset?: string): Decoded<string> {
  const decoder = decoderFor(charset);
  if (!decoder) return unknownCharset();
  try {
    return ok(percentDecoder(raw, decoder)(raw));
  } catch (cause) {
    return undecodable(what, decoder, cause);
  }
}

/** What `decodeURIComponent` would misread or refuse: a byte that is not escaped, and a `%` that starts no escape. */
const IRREGULAR = /[\x80-\uffff]|%(?![\da-fA-F]{2})/;

/** Gives the quickest way to decode the pieces of `whole`. It throws for bytes that do not decode. */
export function percentDecoder(whole: string, decoder: TextDecoder): (piece: string) => string {
  if (decoder === UTF_8 && !IRREGULAR.test(whole)) return decodeRegular;
  return (piece) => (/[%\x80-\uffff]/.test(piece) ? decodeWith(decoder, unescapeBytes(piece, "%")) : piece);
}

function decodeRegular(piece: string): string {
  return piece.includes("%") ? decodeURIComponent(piece) : piece;
}

/** The bytes of a byte string in which `sign` and two hex digits stand for a byte. */
export function unescapeBytes(raw: string, sign: "%" | "="): Uint8Array<ArrayBuffer> {
  // A character above a byte shows that a host has decoded the text already.
  const bytes = /[\u0100-\uffff]/.test(raw) ? new TextEncoder().encode(raw) : bytesOf(raw);
  const signByte = sign.charCodeAt(0);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const escaped = bytes[at] === signByte ? hexDigit(bytes[at + 1]) * 16 + hexDigit(bytes[at + 2]) : NaN;
    if (Number.isNaN(escaped)) {
      bytes[length++] = bytes[at] ?? 0;
    } else {
      bytes[length++] = escaped;
      at += 2;
    }
  }
  return bytes.subarray(0, length);
}

const HEX_DIGITS = Array.from({ length: 256 }, (_, byte) => parseInt(String.fromCharCode(byte), 16));

function hexDigit(byte = 0): number {
  return HEX_DIGITS[byte] ?? NaN;
}
