// What a schema of Zod or Valibot is made of. Standard Schema has no way to ask, so this reads their insides.
import { isObject, peek } from "../errors/unknown-value.js";
import type { Schema } from "./standard.js";

// A lazy schema that builds a new one each time has no end, so a walk stops at either of these.
const MAX_DEPTH = 100;
const MAX_PARTS = 20_000;

/** Every object inside a schema: the schemas, their checks and their definitions. */
export function partsOf(schema: Schema): { readonly parts: object[]; readonly isComplete: boolean } {
  const depths = new Map<object, number>([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth > MAX_DEPTH || depths.size > MAX_PARTS) return { parts: [...depths.keys()], isComplete: false };
    for (const inner of partsIn(part)) {
      if (isObject(inner) && !depths.has(inner)) depths.set(inner, depth + 1);
    }
  }
  return { parts: [...depths.keys()], isComplete: true };
}

function partsIn(part: object): unknown[] {
  const zod4 = peek(part, "_zod");
  if (zod4) return [peek(zod4, "def"), peek(zod4, "innerType")];
  const zod3 = peek(part, "_def");
  if (zod3) return [zod3, peek(part, "shape"), peek(part, "schema")];
  // Reading Zod's default would call the user's function for it.
  const isDefault = (key: string): boolean =>
    key === "defaultValue" && typeof peek(part, "type") === "string";
  return Object.keys(part).flatMap((key) => (key === "~standard" || isDefault(key) ? [] : [peek(part, key)]));
}

/**
 * The library's own schema. `z.toJSONSchema` and Valibot's `toStandardJsonSchema` give a wrapper that hides it, and
 * show it again only to a hook of their JSON Schema.
 */
export function unwrapped(schema: Schema): Schema {
  const standard = schema["~standard"];
  if (["_zod", "_def", "~run"].some((key) => key in schema)) return schema;
  const shown: unknown[] = [];
  const note = (seen: object): void =>
    void shown.push(peek(seen, "zodSchema") ?? peek(seen, "valibotSchema"));
  const libraryOptions = {
    override: note,
    overrideSchema: note,
    unrepresentable: "any",
    errorMode: "ignore",
  };
  try {
    // The Standard JSON Schema interface, which not every schema has.
    const { jsonSchema } = standard as { jsonSchema?: { input(options: object): unknown } };
    jsonSchema?.input({ target: "draft-2020-12", libraryOptions });
  } catch {
    // The wrapper validates all the same.
  }
  const isInside = (each: unknown): each is Schema =>
    peek(peek(each, "~standard"), "validate") === standard.validate;
  return shown.find(isInside) ?? schema;
}
