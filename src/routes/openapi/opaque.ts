// What can be learnt of a schema that gives no JSON Schema: those of Zod 3, zod/mini, Yup and plain Valibot.
import { isObject, peek } from "../../errors/unknown-value.js";
import { libraryOf, structureOf } from "../../schema/libraries.js";
import { takesUndefined } from "../../schema/run.js";
import type { Schema } from "../../schema/standard.js";

export interface OpaqueField {
  readonly name: string;
  readonly required: boolean;
  readonly description?: string;
}

/** The fields of an object's schema, without their types. */
export function opaqueFieldsOf(schema: unknown): OpaqueField[] {
  const { fields, inner } = structureOf(schema);
  if (!isObject(fields)) return inner ? opaqueFieldsOf(inner) : [];
  // Each of an object's fields is a schema.
  return Object.entries(fields as Record<string, Schema>).map(([name, field]) => {
    const description = peek(field, "description");
    return {
      name,
      required: libraryOf(schema)?.isRequired?.(field) ?? !takesUndefined(field),
      ...(typeof description === "string" && { description }),
    };
  });
}

/** Says which schemas the document knows too little of. Each place is like "the query of GET /orders". */
export function warnOfOpaque(places: readonly string[]): void {
  if (places.length === 0) return;
  console.warn(
    "%s",
    `openapi: the document lacks the types of ${places.join(", ")}, since their schemas give no JSON Schema. ` +
      "Use Zod 4.2 or ArkType, wrap a schema of zod/mini in z.toJSONSchema or one of Valibot in " +
      "toStandardJsonSchema, or describe the part in the route's openapi option.",
  );
}
