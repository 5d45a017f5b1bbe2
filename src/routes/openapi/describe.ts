// A user's schema as JSON Schema, with what travels in place of the values that JSON Schema has no type for.
import { peek } from "../../errors/unknown-value.js";
import { DATE, type JsonSchema, type LibraryOptions, jsonSchemaOf } from "../../schema/json-schema.js";
import type { Schema } from "../../schema/standard.js";

export type Side = "input" | "output";

const BINARY = { type: "string", format: "binary" };
const BIGINT = { type: ["string", "integer"], pattern: "^-?\\d+$" };

/** By the name that a library gives a kind of schema, or by the class that a schema asks for. */
function standInFor(...kinds: unknown[]): JsonSchema | undefined {
  const isAnyOf = (...known: unknown[]): boolean => known.some((each) => kinds.includes(each));
  if (isAnyOf("date", Date)) return { ...DATE };
  if (isAnyOf("bigint")) return { ...BIGINT };
  return isAnyOf("file", "blob", File, Blob, Uint8Array) ? { ...BINARY } : undefined;
}

function overrideZod({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: object }): void {
  const read = (...path: string[]): unknown => path.reduce(peek, peek(zodSchema, "_zod"));
  Object.assign(jsonSchema, standInFor(read("def", "type"), read("bag", "Class")));
}

interface ValibotAction {
  readonly valibotAction: { readonly type: string; readonly requirement?: unknown };
  readonly jsonSchema: JsonSchema;
}

function overrideValibotAction({ valibotAction, jsonSchema }: ValibotAction, side: Side): object | undefined {
  const { type, requirement } = valibotAction;
  if (type === "mime_type" && Array.isArray(requirement)) {
    return { ...jsonSchema, anyOf: requirement.map((contentMediaType: unknown) => ({ contentMediaType })) };
  }
  // Valibot would go on describing what went into the function.
  return side === "output" && type.endsWith("transform") ? {} : undefined;
}

interface ArkTypeGap {
  readonly base: JsonSchema;
  readonly domain?: string;
  readonly proto?: unknown;
}

function optionsFor(side: Side): LibraryOptions {
  return {
    zod: { unrepresentable: "any", override: overrideZod },
    valibot: {
      errorMode: "ignore",
      overrideSchema: ({ valibotSchema }: { valibotSchema: unknown }) =>
        standInFor(peek(valibotSchema, "type"), peek(valibotSchema, "class")),
      overrideAction: (context: ValibotAction) => overrideValibotAction(context, side),
    },
    arktype: {
      fallback: {
        date: () => ({ ...DATE }),
        default: ({ base, domain, proto }: ArkTypeGap) => ({ ...base, ...standInFor(domain, proto) }),
      },
    },
  };
}

/** It is `undefined` for a schema that gives no JSON Schema. */
export function describeSchema(schema: Schema, side: Side): JsonSchema | undefined {
  return jsonSchemaOf(schema, side, optionsFor(side));
}
