// Zod 3, Zod 4 and zod/mini.
import { isObject, peek } from "../errors/unknown-value.js";
import type { Library, Structure, Traits } from "./library.js";
import type { SchemaIssue } from "./standard.js";
import { allPartsOf, definitionOf, heldBy, writtenShapeOf } from "./zod-parts.js";
import { type ZodSchema, runnerOf } from "./zod-run.js";

/** Zod's own messages, which quote nothing. */
const OWN_MESSAGE =
  /^((Too small|Too big|Invalid input|Invalid option): expected |Invalid string: must |Invalid email address$)/;

export const zod: Library<ZodSchema> = {
  vendor: "zod",
  owns: (schema): schema is ZodSchema => "safeParseAsync" in schema,
  runnerOf,
  partsOf: (schema) => allPartsOf(schema).parts.flatMap(messageHoldersOf),
  isDefined: (schema) => allPartsOf(schema).isDefined,
  structureOf: (schema) => (peek(schema, "_zod") ? structureOfZod4(schema) : structureOfZod3(schema)),
  jsonSchemaOptions: (extend) => ({
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: object }) =>
      Object.assign(jsonSchema, extend(traitsOf(zodSchema))),
  }),
  isOwnMessage(message, issue) {
    // Zod 3 says "received string", which is the type's name even if "string" is what was sent.
    const [expected, received] = ["expected", "received"].map((key) => String(peek(issue, key)));
    return OWN_MESSAGE.test(message) || message === `Expected ${expected}, received ${received}`;
  },
};

/** Zod lists an object's unknown keys in one issue about that object. */
export function unknownKeysOf(issue: SchemaIssue): unknown[] | undefined {
  const keys = peek(issue, "keys");
  return Array.isArray(keys) ? keys : undefined;
}

/** A message is in a part's definition, or in an object that this holds. */
function messageHoldersOf(part: object): object[] {
  return [definitionOf(part), ...heldBy(part)].filter(isObject);
}

function structureOfZod3(schema: unknown): Structure {
  const read = (key: string): unknown => peek(peek(schema, "_def"), key);
  const kind = String(read("typeName")).replace("Zod", "").toLowerCase();
  if (kind === "array") return { kind, item: read("type") };
  if (kind === "branded") return { kind, inner: read("type") };
  if (kind === "effects") return { kind: peek(read("effect"), "type"), inner: read("schema") };
  if (kind === "intersection") return { kind, options: [read("left"), read("right")] };
  if (kind === "literal") return { kind, values: [read("value")] };
  return {
    kind,
    coerces: read("coerce"),
    fields: peek(schema, "shape"),
    options: read("options"),
    values: read("values"),
    inner: read("innerType") ?? read("in"),
  };
}

function structureOfZod4(schema: unknown): Structure {
  const read = (key: string): unknown => peek(peek(peek(schema, "_zod"), "def"), key);
  const kind = read("type");
  if (kind === "intersection") return { kind, options: [read("left"), read("right")] };
  if (kind === "enum") return { kind, values: peek(schema, "options") };
  return {
    kind,
    coerces: read("coerce"),
    fields: writtenShapeOf(definitionOf(schema) ?? {}) ?? read("shape"),
    item: read("element"),
    options: read("options"),
    values: read("values"),
    inner: read("innerType") ?? read("in"),
  };
}

function traitsOf(schema: unknown): Traits {
  const read = (...path: string[]): unknown => path.reduce(peek, peek(schema, "_zod"));
  const [from, into] = ["in", "out"].map((side) => read("def", side, "_zod", "def"));
  // These are the words of a `z.stringbool()`.
  const words = [read("bag", "truthy"), read("bag", "falsy")].flat();
  const isPipedIntoNonBlank =
    peek(from, "type") === "string" &&
    (Boolean(peek(into, "format")) || ["number", "bigint", "date"].includes(String(peek(into, "type"))));
  return {
    schema,
    kind: read("def", "type"),
    instanceOf: read("bag", "Class"),
    literal: read("def", "values", "0"),
    coerces: read("def", "coerce"),
    refusesBlank: isPipedIntoNonBlank || words.every((word) => typeof word === "string" && word !== ""),
    preprocesses: peek(from, "type") === "transform",
  };
}
