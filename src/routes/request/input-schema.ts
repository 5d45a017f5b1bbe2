// Enough of a JSON Schema to shape a request by, for a schema that gives none. What is not understood takes anything.
import { isObject, peek } from "../../errors/unknown-value.js";
import { structureOf } from "../../schema/libraries.js";
import type { Schema } from "../../schema/standard.js";
import { type Annotated, BY_KIND, annotatedSchemaOf } from "./annotations.js";

const UNKNOWN: Annotated = {};

const SCALARS: readonly unknown[] = ["string", "number", "boolean", "null"];
const TAKE_NULL: readonly unknown[] = ["nullable", "nullish"];
const TAKE_ABSENCE: readonly unknown[] = [
  "optional",
  "exact_optional",
  "nullish",
  "default",
  "prefault",
  "catch",
];

/** What a request is read by: the schema's own JSON Schema, or else one derived from its structure. */
export function inputSchemaOf(schema: Schema): Annotated | undefined {
  return annotatedSchemaOf(schema) ?? deriveJsonSchema(schema);
}

function deriveJsonSchema(root: Schema): Annotated | undefined {
  const objects = new Map<unknown, Annotated>();

  function derive(schema: unknown): Annotated {
    const { kind, coerces, fields, item, options, values, inner } = structureOf(schema);
    if (kind === "preprocess") return UNKNOWN;
    if (inner) return TAKE_NULL.includes(kind) ? unionOf([derive(inner), { type: "null" }]) : derive(inner);
    if (isObject(fields)) return objects.get(schema) ?? deriveObject(schema, fields);
    if (kind === "array") return { type: "array", items: derive(item) };
    if (Array.isArray(values)) return { enum: values };
    if (Array.isArray(options)) return unionOf(options.map(derive));
    const single = SCALARS.includes(kind) ? { type: String(kind) } : BY_KIND.get(kind);
    return single ? { ...single, "x-coerces": coerces === true } : UNKNOWN;
  }

  function deriveObject(schema: unknown, fields: object): Annotated {
    const names = Object.keys(fields);
    const object = { type: "object", required: names.filter((name) => hasRequiredKind(peek(fields, name))) };
    // A recursive schema meets itself among its fields, so it is known before they are.
    objects.set(schema, object);
    const properties = Object.fromEntries(names.map((name) => [name, derive(peek(fields, name))]));
    return Object.assign(object, { properties });
  }

  const whole = derive(root);
  return whole === UNKNOWN ? undefined : whole;
}

/** A member that is not understood may be the one that wants the text. */
function unionOf(members: Annotated[]): Annotated {
  return members.includes(UNKNOWN) ? UNKNOWN : { anyOf: members };
}

function hasRequiredKind(field: unknown): boolean {
  const { kind, inner } = structureOf(field);
  return !TAKE_ABSENCE.includes(kind) && (!inner || hasRequiredKind(inner));
}
