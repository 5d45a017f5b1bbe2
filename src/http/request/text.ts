// Bytes to text, strictly. The platform's own decoders put U+FFFD where bytes do not decode, and the data is gone.
import { type Result, err, ok } from "../../core/result.js";
import { MalformedRequest, UnsupportedMediaType } from "../response/refusals.js";

export type Decoded<T> = Result<T, MalformedRequest | UnsupportedMediaType>;

const UTF_8 = new TextDecoder("utf-8", { fatal: true });

export function malformed(message: string, cause?: unknown): Result<never, MalformedRequest> {
  return err(new MalformedRequest({ message, cause }));
}

export function unsupported(message: string): Result<never, UnsupportedMediaType> {
  return err(new UnsupportedMediaType({ message }));
}

/** The encoding that a byte-order mark names. */
export function markedEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32";
  return a === 0xef && b === 0xbb && c === 0xbf ? "utf-8" : undefined;
}

/** Decodes by the byte-order mark, else the declared charset, else UTF-8. */
export function decodeText(bytes: Uint8Array, what: string, charset = "utf-8"): Decoded<string> {
  const declared = decoderFor(charset);
  if (!declared) return unsupported("the declared charset is not supported; use UTF-8");
  const marked = markedEncoding(bytes);
  const decoder = marked ? decoderFor(marked) : declared;
  if (!decoder) return unsupported("UTF-32 is not supported; use UTF-8");
  try {
    // Unless it is streaming, Node 20 reads windows-1252 as Latin-1, and loses the euro sign.
    return ok(
      decoder === UTF_8 ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode(),
    );
  } catch (cause) {
    return malformed(`${what} is not valid ${decoder.encoding}; send UTF-8, or declare the charset`, cause);
  }
}

function decoderFor(label: string): TextDecoder | undefined {
  try {
    return label.toLowerCase() === "utf-8" ? UTF_8 : new TextDecoder(label, { fatal: true });
  } catch {
    return undefined;
  }
}

/** One character for each byte, so that string methods can search bytes. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  // A call takes only so many arguments.
  for (let at = 0; at < bytes.length; at += 8192) {
    text += String(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192)));
  }
  return text;
}

/** Undoes the percent escapes in a byte string, once. A `%` that starts no escape stands for itself. */
export function percentDecode(raw: string, what: string, charset?: string): Decoded<string> {
  if (!/[%\x80-\uffff]/.test(raw)) return ok(raw);
  if (/[\u0100-\uffff]/.test(raw)) {
    return percentDecode(byteString(new TextEncoder().encode(raw)), what, charset);
  }
  const bytes = raw.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  // The space keeps the first bytes of a value from being taken for a byte-order mark.
  return decodeText(
    Uint8Array.from(` ${bytes}`, (byte) => byte.charCodeAt(0)),
    what,
    charset,
  ).map((text) => text.slice(1));
}
