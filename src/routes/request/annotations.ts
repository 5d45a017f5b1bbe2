// What a schema does with its input that JSON Schema has no keyword for. These notes never reach the OpenAPI document.
import { DATE, type JsonSchema, jsonSchemaOf } from "../../schema/json-schema.js";
import type { Traits } from "../../schema/library.js";
import type { Schema } from "../../schema/standard.js";

export interface Annotated extends JsonSchema {
  /** It takes a value that no request can carry as it is. */
  readonly "x-native"?: "date" | "bigint" | "file";
  /** It makes its type of anything, so it cannot be left to refuse what does not fit. */
  readonly "x-coerces"?: boolean;
  /** The user's own function reads the input first, and the other keywords describe what that gives. */
  readonly "x-preprocesses"?: boolean;
}

const NATIVE_DATE: Annotated = { ...DATE, "x-native": "date" };
const NATIVE_BIGINT: Annotated = { "x-native": "bigint" };
const NATIVE_FILE: Annotated = { "x-native": "file" };
const NOTHING: Annotated = { not: {} };

/** By the libraries' word for a kind of schema. */
export const BY_KIND = new Map<unknown, Annotated>([
  ["date", NATIVE_DATE],
  ["bigint", NATIVE_BIGINT],
  ["file", NATIVE_FILE],
  ["blob", NATIVE_FILE],
  ["undefined", NOTHING],
  ["void", NOTHING],
]);

function byClass(constructor: unknown): Annotated | undefined {
  if (constructor === Date) return NATIVE_DATE;
  return constructor === Blob || constructor === File ? NATIVE_FILE : undefined;
}

function annotate({ kind, instanceOf, literal, refusesBlank, coerces, preprocesses }: Traits): Annotated {
  return {
    ...(BY_KIND.get(kind) ?? byClass(instanceOf) ?? (typeof literal === "bigint" && NATIVE_BIGINT)),
    ...(refusesBlank && { minLength: 1 }),
    ...(Boolean(coerces) && { "x-coerces": true }),
    ...(preprocesses && { "x-preprocesses": true }),
  };
}

/** The JSON Schema of what a schema takes, with the notes that reading a request needs, if it gives one. */
export function annotatedSchemaOf(schema: Schema): Annotated | undefined {
  return jsonSchemaOf(schema, "input", annotate);
}
