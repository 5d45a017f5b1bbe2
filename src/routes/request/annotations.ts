// What a schema does with its input that JSON Schema has no keyword for. These notes never reach the OpenAPI document.
import { peek } from "../../errors/unknown-value.js";
import { DATE, type JsonSchema, type LibraryOptions, jsonSchemaOf } from "../../schema/json-schema.js";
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

/** By the name that Zod and Valibot give a kind of schema. */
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

function byLiteral(value: unknown): Annotated | undefined {
  return typeof value === "bigint" ? NATIVE_BIGINT : undefined;
}

function annotateZod({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: object }): void {
  const read = (...path: string[]): unknown => path.reduce(peek, peek(zodSchema, "_zod"));
  const native =
    BY_KIND.get(read("def", "type")) ??
    byClass(read("bag", "Class")) ??
    byLiteral(read("def", "values", "0"));
  Object.assign(jsonSchema, native);
  // A `z.stringbool()` looks like a plain string, which would take a blank.
  const words = [read("bag", "truthy"), read("bag", "falsy")].flat();
  if (words.every((word) => typeof word === "string" && word !== "")) {
    Object.assign(jsonSchema, { minLength: 1 });
  }
  // So does a string that is piped into a number, a date or an email.
  const [from, into] = ["in", "out"].map((side) => read("def", side, "_zod", "def"));
  const isNeverBlank =
    peek(into, "format") || ["number", "bigint", "date"].includes(String(peek(into, "type")));
  if (peek(from, "type") === "string" && isNeverBlank) Object.assign(jsonSchema, { minLength: 1 });
  if (read("def", "coerce")) Object.assign(jsonSchema, { "x-coerces": true });
  if (peek(from, "type") === "transform") {
    Object.assign(jsonSchema, { "x-preprocesses": true });
  }
}

function annotateValibot({ valibotSchema }: { valibotSchema: unknown }): Annotated | undefined {
  const read = (key: string): unknown => peek(valibotSchema, key);
  return BY_KIND.get(read("type")) ?? byClass(read("class")) ?? byLiteral(read("literal"));
}

/** What ArkType could not express. It has a domain, a prototype or a unit, by its kind. */
interface ArkTypeGap {
  readonly base: JsonSchema;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly unit?: unknown;
}

function annotateArkType({ base, domain, proto, unit }: ArkTypeGap): Annotated {
  return { ...base, ...(BY_KIND.get(domain) ?? byClass(proto) ?? byLiteral(unit)) };
}

const ANNOTATING: LibraryOptions = {
  zod: { unrepresentable: "any", override: annotateZod },
  valibot: { errorMode: "ignore", overrideSchema: annotateValibot },
  arktype: { fallback: { date: () => ({ ...NATIVE_DATE }), default: annotateArkType } },
};

/** The JSON Schema of what a schema takes, with the notes that reading a request needs, if it gives one. */
export function annotatedSchemaOf(schema: Schema): Annotated | undefined {
  return jsonSchemaOf(schema, "input", ANNOTATING);
}
