// A user's schema as JSON Schema, with what travels in place of the values that JSON Schema has no type for.
import { DATE, type JsonSchema, jsonSchemaOf } from "../../schema/json-schema.js";
import type { Side, Traits } from "../../schema/library.js";
import type { Schema } from "../../schema/standard.js";

const BINARY = { type: "string", format: "binary" };
const BIGINT = { type: ["string", "integer"], pattern: "^-?\\d+$" };

function standInFor({ kind, instanceOf, mediaTypes }: Traits): object {
  const isAnyOf = (...known: unknown[]): boolean => known.includes(kind) || known.includes(instanceOf);
  if (mediaTypes) return { anyOf: mediaTypes.map((contentMediaType) => ({ contentMediaType })) };
  if (isAnyOf("date", Date)) return { ...DATE };
  if (isAnyOf("bigint")) return { ...BIGINT };
  return isAnyOf("file", "blob", File, Blob, Uint8Array) ? { ...BINARY } : {};
}

/** It is `undefined` for a schema that gives no JSON Schema. */
export function describeSchema(schema: Schema, side: Side): JsonSchema | undefined {
  return jsonSchemaOf(schema, side, standInFor);
}
