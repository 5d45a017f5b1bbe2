import { type Result, err, ok } from "../../core/result.js";
import { peek } from "../../errors/unknown-value.js";
import { parseMultipart, parseUrlEncoded } from "./forms.js";
import { type JsonSchema, branchesOf, typesOf } from "./json-schema.js";
import { isJsonType, parseParameterized } from "./media-type.js";
import { PayloadTooLarge, type Refusal } from "../response/refusals.js";
import { type Fields, shaper } from "./shape.js";
import { byteString, decodeText, malformed, markedEncoding, unsupported } from "./text.js";

/** A body's bytes, or what is left of them if the host's own parser came first. */
export type Payload = Uint8Array | { readonly text: string } | { readonly value: unknown };

type Parsed = Result<unknown, Refusal>;

const MAX_DEPTH = 128;
const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";

export function tooLarge(limit: number): Result<never, PayloadTooLarge> {
  return err(new PayloadTooLarge({ message: `the body is over ${limit} bytes` }));
}

/** What a body schema asks for, beyond what JSON and forms give: a `File`, or what JSON Schema cannot name. */
export function appetiteOf(schema: JsonSchema | undefined): "file" | "anything" | "data" {
  const branches = schema ? branchesOf(schema, schema) : [];
  if (branches.some(({ format }) => format === "binary")) return "file";
  return branches.some((branch) => typesOf(branch).length === 0) ? "anything" : "data";
}

/** Prepares the reading of bodies for one schema. */
export function bodyParser(
  schema: JsonSchema | undefined,
): (payload: Payload, contentType?: string) => Parsed {
  const shape = shaper(schema);
  const appetite = appetiteOf(schema);

  return (payload, contentType) => {
    const { value: type, parameters } = parseParameterized(contentType);
    // A parser of the host's that gives a form gives it as fields.
    if ("value" in payload) {
      return inspect(payload.value, true).map((value) =>
        type === FORM || type === MULTIPART ? shape(value as Fields) : value,
      );
    }
    if ("text" in payload && payload.text.includes("\ufffd")) return replaced();

    const bytes = "text" in payload ? new TextEncoder().encode(payload.text) : payload;
    const charset = "text" in payload ? undefined : parameters.get("charset");
    if (bytes.length === 0) return ok();
    if (appetite === "file") return ok(new File([bytes.slice()], "body", { type }));
    if (isJsonType(type)) return decodeText(bytes, "the body", charset).andThen(parseJson);
    if (type === FORM) return parseForm(bytes, charset).map(shape);
    if (type === MULTIPART) return parseMultipart(bytes, parameters.get("boundary"), charset).map(shape);
    if (type.startsWith("text/")) return decodeText(bytes, "the body", charset);
    if (type === "application/octet-stream" || appetite === "anything") return ok(bytes);
    return unsupported(
      `${type ? "this Content-Type is not supported" : "the Content-Type header is missing"}; send application/json`,
    );
  };
}

function parseForm(bytes: Uint8Array, charset: string | undefined): Result<Fields, Refusal> {
  // Percent escapes stand for bytes of the charset, so it is the values that get decoded, unless all is UTF-16.
  const isWhole = markedEncoding(bytes) !== undefined || /^utf-16/i.test(charset ?? "");
  return decodeText(isWhole ? bytes : new Uint8Array(), "the form", charset).andThen((text) => {
    const raw = byteString(isWhole ? new TextEncoder().encode(text) : bytes);
    // It is what `curl -d` does by default, and as a form it would be one field with a strange name.
    if (/^\s*[{[]/.test(raw)) {
      return malformed(
        "the body looks like JSON but is declared as a form; send Content-Type: application/json",
      );
    }
    return parseUrlEncoded(raw, "the form", isWhole ? undefined : charset);
  });
}

function parseJson(text: string): Parsed {
  if (text === "") return ok();
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    if (text.includes("\0")) {
      return malformed("the body has NUL bytes; if it is UTF-16, declare the charset", cause);
    }
    // The engine's message quotes the body, so only its position is passed on.
    const where = / at position \d+/.exec(String(cause))?.[0] ?? "";
    return malformed(`the body is not valid JSON${where}`, cause);
  }
  return inspect(value, false);
}

function inspect(value: unknown, mayBeReplaced: boolean): Parsed {
  return flawIn(value, 1, mayBeReplaced) ?? ok(value);
}

function flawIn(value: unknown, depth: number, mayBeReplaced: boolean): Parsed | undefined {
  if (mayBeReplaced && typeof value === "string" && value.includes("\ufffd")) return replaced();
  if (typeof value !== "object" || value === null) return undefined;
  if (depth > MAX_DEPTH) {
    return err(new PayloadTooLarge({ message: `the body is nested over ${MAX_DEPTH} deep` }));
  }
  if (Object.hasOwn(value, "__proto__")) return malformed("the body has the forbidden key __proto__");
  if (Object.hasOwn(value, "constructor") && peek(value.constructor, "prototype")) {
    return malformed("the body has the forbidden key constructor.prototype");
  }
  for (const inner of Object.values(value)) {
    const flaw = flawIn(inner, depth + 1, mayBeReplaced);
    if (flaw) return flaw;
  }
  return undefined;
}

/** Once the host has decoded a body, this character is the only trace of bytes that did not decode. */
function replaced(): Parsed {
  return malformed("the body is not valid in its charset, or holds U+FFFD");
}
