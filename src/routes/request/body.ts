// A body becomes what its Content-Type and its schema ask for.
import { type Result, err, ok } from "../../core/result.js";
import { isObject } from "../../errors/unknown-value.js";
import { PayloadTooLarge, type Refusal } from "../../http/refusals.js";
import { type JsonSchema, branchesOf, typesOf } from "../../schema/json-schema.js";
import { takesUndefined } from "../../schema/run.js";
import type { Schema } from "../../schema/standard.js";
import { type Fields, respell } from "./brackets.js";
import { type Expected, expectedOf } from "./expected.js";
import { CHARSET_FIELD, parseForm } from "./forms.js";
import { okUnlessInvalid } from "./invalid-field.js";
import { checkSafe, parseJson } from "./json.js";
import { type Parameterized, isJsonType, parseParameterized } from "./media-type.js";
import { fileOf, parseMultipart } from "./multipart.js";
import { reviver } from "./revive.js";
import { shaper } from "./shape.js";
import { decodeText, malformed, unsupported } from "./text.js";

/** A body's bytes, or what is left of them if the host's own parser came first. */
export type Payload = Uint8Array | { readonly text: string } | { readonly value: unknown };

type Parsed = Result<unknown, Refusal>;

const FORM = "application/x-www-form-urlencoded";
const MULTIPART = "multipart/form-data";
const BYTES = "application/octet-stream";

export function tooLarge(limit: number): Result<never, PayloadTooLarge> {
  return err(new PayloadTooLarge({ message: `the body is over ${limit} bytes` }));
}

/** Whether a schema asks for something that JSON Schema cannot name, and not for a file. It may want the raw bytes. */
function mayTakeBytes(schema: JsonSchema | undefined): boolean {
  const branches = schema ? branchesOf(schema, schema) : [];
  return (
    branches.every(({ format }) => format !== "binary") && branches.some((each) => typesOf(each).length === 0)
  );
}

/** Prepares the reading of bodies for one route. `schema` itself is asked only whether the body may be left out. */
export function bodyParser(
  jsonSchema: JsonSchema | undefined,
  schema?: Schema,
): (payload: Payload, contentType?: string) => Parsed {
  const expected = expectedOf(jsonSchema);
  const takesBytes = mayTakeBytes(jsonSchema);
  const shape = shaper(expected, "body");
  const revive = reviver(expected);
  const refusesCharsetField = expected.object?.isStrict && !expected.object.properties.has(CHARSET_FIELD);
  // Most requests to a route have the same Content-Type.
  let lastHeader: string | undefined;
  let lastMedia = parseParameterized(lastHeader);

  function fromJson(text: string): Parsed {
    if (text === "") return ok();
    const parsed = parseJson(text, "the body");
    return parsed.isErr() ? parsed : okUnlessInvalid(revive(parsed.value, expected, text), "body");
  }

  function fromFields(fields: Record<string, unknown>): Parsed {
    if (refusesCharsetField) delete fields[CHARSET_FIELD];
    return shape(fields);
  }

  function fromBytes(
    bytes: Uint8Array,
    { value: type, parameters }: Parameterized,
    charset?: string,
  ): Parsed {
    if (expected.takes.file && isFile(type, expected)) return ok(fileOf(bytes, "body", type));
    if (isJsonType(type)) return decodeText(bytes, "the body", charset).andThen(fromJson);
    if (type === FORM) return parseForm(bytes, charset).andThen(fromFields);
    if (type === MULTIPART) return parseMultipart(bytes, parameters).andThen(fromFields);
    if (type.startsWith("text/")) return decodeText(bytes, "the body", charset);
    if (type === BYTES || takesBytes) return ok(bytes);
    const fault = type ? "this Content-Type is not supported" : "the Content-Type header is missing";
    return unsupported(`${fault}; send application/json`);
  }

  /** No bytes are a form with no fields, or empty text, bytes or file, unless the route can do without a body. */
  function fromNothing(media: Parameterized): Parsed {
    const type = media.value;
    const hasEmptyValue =
      [FORM, MULTIPART, BYTES].includes(type) || type.startsWith("text/") || expected.takes.file;
    if (type === "" || !hasEmptyValue || (schema && takesUndefined(schema))) return ok();
    return type === MULTIPART ? shape({}) : fromBytes(new Uint8Array(), media);
  }

  function fromHostValue(value: unknown, { value: type, parameters }: Parameterized): Parsed {
    const safe = checkSafe(value, "the body");
    if (safe.isErr()) return safe;
    if (holdsReplacement(value)) return replaced();
    const isForm = (type === FORM || type === MULTIPART) && isObject(value);
    if (!isForm) return okUnlessInvalid(revive(value, expected, undefined), "body");
    if (!parameters.has("charset") && namesAnotherCharset(value)) {
      return unsupported(`the server's form parser does not follow ${CHARSET_FIELD}; send UTF-8`);
    }
    return fromFields({ ...respell(value, expected) });
  }

  return (payload, contentType) => {
    if (contentType !== lastHeader) {
      lastHeader = contentType;
      lastMedia = parseParameterized(contentType);
    }
    const media = lastMedia;
    if ("value" in payload) return fromHostValue(payload.value, media);
    if (!("text" in payload)) {
      return payload.length === 0
        ? fromNothing(media)
        : fromBytes(payload, media, media.parameters.get("charset"));
    }
    if (holdsReplacement(payload.text)) return replaced();
    return payload.text === ""
      ? fromNothing(media)
      : fromBytes(new TextEncoder().encode(payload.text), media);
  };
}

/** Where the schema takes a file, a body is one unless the schema also takes the data that its type stands for. */
function isFile(type: string, { takes, list, object }: Expected): boolean {
  if (type.startsWith("text/")) return !takes.string;
  if (isJsonType(type)) return !object && !list && !takes.string;
  return !object || (type !== FORM && type !== MULTIPART);
}

function namesAnotherCharset(fields: Fields): boolean {
  const charset = fields[CHARSET_FIELD];
  return typeof charset === "string" && !/^(utf-?8)?$/i.test(charset);
}

/** Once the host has decoded a body, this character is the only trace of bytes that did not decode. */
function holdsReplacement(value: unknown): boolean {
  if (typeof value === "string") return value.includes("\ufffd");
  if (!isObject(value)) return false;
  if (Array.isArray(value)) return value.some(holdsReplacement);
  for (const key in value) {
    if (Object.prototype.hasOwnProperty.call(value, key) && holdsReplacement(value[key])) return true;
  }
  return false;
}

function replaced(): Parsed {
  return malformed("the body is not valid in its charset, or holds U+FFFD");
}
