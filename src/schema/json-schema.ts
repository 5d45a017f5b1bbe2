import { peek } from "../errors/unknown-value.js";
import { libraryOf } from "./libraries.js";
import type { Extend, Side } from "./library.js";
import type { Schema } from "./standard.js";

/** The keywords that we read. */
export interface JsonSchema {
  readonly $ref?: string;
  readonly $defs?: Readonly<Record<string, JsonSchema>>;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly JsonSchema[];
  readonly oneOf?: readonly JsonSchema[];
  readonly allOf?: readonly JsonSchema[];
  readonly not?: JsonSchema;
  readonly pattern?: string;
  readonly minLength?: number;
  readonly items?: JsonSchema;
  readonly prefixItems?: readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: JsonSchema | boolean;
}

export const DATE = { type: "string", format: "date-time" };

/** A schema's JSON Schema, if it has one. */
export function jsonSchemaOf(
  schema: Schema,
  side: Side,
  extend: Extend = () => ({}),
): JsonSchema | undefined {
  // The Standard JSON Schema interface, which not every schema has.
  const { jsonSchema } = schema["~standard"] as {
    jsonSchema?: Record<Side, (options: object) => JsonSchema>;
  };
  const library = libraryOf(schema);
  if (!jsonSchema || library?.isDefined?.(schema) === false) return undefined;
  const libraryOptions = library?.jsonSchemaOptions?.(extend, side);
  try {
    return jsonSchema[side]({ target: "draft-2020-12", libraryOptions });
  } catch {
    return undefined;
  }
}

/**
 * The library's own schema. `z.toJSONSchema` and Valibot's `toStandardJsonSchema` return a wrapper that hides it, and
 * show it again only while they write their JSON Schema.
 */
export function unwrapped(schema: Schema): Schema {
  if (libraryOf(schema)?.owns?.(schema) !== false) return schema;
  const shown: unknown[] = [];
  jsonSchemaOf(schema, "input", (traits) => {
    shown.push(traits.schema);
    return {};
  });
  const isInside = (each: unknown): each is Schema =>
    peek(peek(each, "~standard"), "validate") === schema["~standard"].validate;
  return shown.find(isInside) ?? schema;
}

/** These schemas, and all that their references, unions and intersections lead to. */
export function reachedFrom(
  schemas: readonly JsonSchema[],
  root: JsonSchema,
  seen = new Set<JsonSchema>(),
): JsonSchema[] {
  return schemas.flatMap((schema) => {
    if (seen.has(schema)) return [];
    seen.add(schema);
    const target = schema.$ref ? [resolve(schema.$ref, root)] : [];
    // Below a string, the alternatives are only its patterns or its media types.
    const alternatives = schema.type === "string" ? [] : (alternativesOf(schema) ?? []);
    return [schema, ...reachedFrom([...target, ...alternatives], root, seen)];
  });
}

/** Follows references, unions and intersections from `schema`, and returns the concrete schemas that it finds. */
export function branchesOf(schema: JsonSchema, root: JsonSchema, seen?: Set<JsonSchema>): JsonSchema[] {
  return reachedFrom([schema], root, seen).filter(
    (each) => each.type ?? !(each.$ref ?? alternativesOf(each)),
  );
}

export function alternativesOf({ anyOf, oneOf, allOf }: JsonSchema): readonly JsonSchema[] | undefined {
  return anyOf ?? oneOf ?? allOf;
}

/** Each property that some of these schemas declare, with all that they say of it. */
export function propertiesOf(objects: readonly JsonSchema[]): [name: string, schemas: JsonSchema[]][] {
  const names = new Set(objects.flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names].map((name) => [name, objects.flatMap(({ properties }) => properties?.[name] ?? [])]);
}

export function resolve(ref: string, root: JsonSchema): JsonSchema {
  const steps = ref
    .split("/")
    .slice(1)
    .map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
  return steps.reduce<unknown>(peek, root) ?? {};
}

/** The JSON types that a plain schema names. None means that it takes anything, or cannot say. */
export function typesOf(schema: JsonSchema): readonly string[] {
  if (schema.type) return [schema.type].flat();
  return (literalsOf(schema) ?? []).map((value) => (value === null ? "null" : typeof value));
}

export function literalsOf(schema: JsonSchema): readonly unknown[] | undefined {
  return schema.const === undefined ? schema.enum : [schema.const];
}
