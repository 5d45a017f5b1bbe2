// The two encodings of a form. `URLSearchParams` and `formData()` would do, but they replace bytes that do not decode.
import { fn } from "../../core/gen.js";
import { ok } from "../../core/result.js";
import { parseParameterized } from "./media-type.js";
import { group } from "./shape.js";
import { type Decoded, byteString, decodeText, malformed, percentDecode } from "./text.js";

type Grouped<Value> = Record<string, Value | Value[]>;

function fieldsOf<Value>(pairs: [string, Value][], what: string): Decoded<Grouped<Value>> {
  return pairs.some(([name]) => name === "__proto__")
    ? malformed(`${what} has the forbidden key __proto__`)
    : ok(group(pairs));
}

/** Reads a query or a URL-encoded body, given as a byte string. */
export function parseUrlEncoded(raw: string, what: string, charset?: string): Decoded<Grouped<string>> {
  const pairs: [string, string][] = [];
  for (const pair of raw.replaceAll("+", " ").split("&")) {
    if (pair === "") continue;
    const end = pair.includes("=") ? pair.indexOf("=") : pair.length;
    const name = percentDecode(pair.slice(0, end), what, charset);
    if (name.isErr()) return name;
    const value = percentDecode(pair.slice(end + 1), what, charset);
    if (value.isErr()) return value;
    pairs.push([name.value, value.value]);
  }
  return fieldsOf(pairs, what);
}

/** Reads `multipart/form-data`. A part with a file name is a `File`, and any other is text. */
export const parseMultipart = fn(function* (
  bytes: Uint8Array,
  boundary: string | undefined,
  charset: string | undefined,
) {
  if (!boundary) return malformed("the multipart Content-Type has no boundary");
  const raw = byteString(bytes);
  const delimiter = `\r\n--${boundary}`;
  const pairs: [string, string | File][] = [];
  // The first delimiter may start the body, with no line break before it.
  let end = `\r\n${raw}`.indexOf(delimiter) - 2;
  if (end < -2) return malformed("the multipart body does not hold its boundary");

  for (let start = end + delimiter.length; !raw.startsWith("--", start); start = end + delimiter.length) {
    end = raw.indexOf(delimiter, start);
    const gap = raw.indexOf("\r\n\r\n", start);
    if (end < 0 || gap < 0 || gap + 2 > end) return malformed("the multipart body is cut short");
    const head = yield* decodeText(bytes.subarray(start, gap), "a multipart header", charset);
    const { parameters } = parseParameterized(/\r\ncontent-disposition:(.*)/i.exec(head)?.[1]);
    const type = /\r\ncontent-type:(.*)/i.exec(head)?.[1]?.trim();
    const [name, filename] = [parameters.get("name"), parameters.get("filename")].map(unescapeName);
    if (name === undefined) return malformed("a multipart field has no name");

    const content = bytes.slice(gap + 4, end);
    if (filename === undefined) {
      pairs.push([
        name,
        yield* decodeText(
          content,
          "a form field",
          parseParameterized(type).parameters.get("charset") ?? charset,
        ),
      ]);
    } else if (filename !== "" || content.length > 0) {
      // A browser sends a file input that was left empty as a file with no name and no bytes.
      pairs.push([name, new File([content], filename, { type: type ?? "" })]);
    }
  }
  return fieldsOf(pairs, "the form");
});

/** Browsers escape these three characters in a name, and no others. */
function unescapeName(name: string | undefined): string | undefined {
  return name?.replace(/%(22|0D|0A)/g, decodeURIComponent);
}
