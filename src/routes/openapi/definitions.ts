// The named and the recursive parts of one JSON Schema, which become components.
import { isObject, peek } from "../../errors/unknown-value.js";
import { type JsonSchema, resolve } from "../../schema/json-schema.js";

const HOLDS_SCHEMAS = new Set([
  "items",
  "prefixItems",
  "contains",
  "unevaluatedItems",
  "additionalProperties",
  "unevaluatedProperties",
  "propertyNames",
  "anyOf",
  "oneOf",
  "allOf",
  "not",
  "if",
  "then",
  "else",
  "contentSchema",
]);
const HOLDS_SCHEMAS_BY_NAME = new Set(["properties", "patternProperties", "dependentSchemas"]);
/** These speak of a schema as a document of its own. */
const STANDALONE = new Set(["$schema", "$defs", "$id", "id"]);

/** A copy with each schema that is directly inside it changed. Data, such as a `default`, is left alone. */
export function mapInner(schema: JsonSchema, change: (inner: JsonSchema) => object): JsonSchema {
  function visit(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(visit);
    return isObject(value) ? change(value) : value;
  }

  const copy: Record<string, unknown> = {};
  for (const [keyword, value] of Object.entries<unknown>({ ...schema })) {
    if (STANDALONE.has(keyword)) continue;
    if (HOLDS_SCHEMAS_BY_NAME.has(keyword)) {
      copy[keyword] = Object.fromEntries(
        Object.entries(value ?? {}).map(([name, inner]) => [name, visit(inner)]),
      );
    } else {
      copy[keyword] = HOLDS_SCHEMAS.has(keyword) ? visit(value) : value;
    }
  }
  return copy;
}

/** Splits a reference within a schema into the definition that it names, and the path inside that. */
export function splitRef(ref: string | undefined): { definition: string; rest: string } | undefined {
  const [, definition, rest = ""] = /^(#\/\$defs\/[^/]+)(.*)$/.exec(ref ?? "") ?? [];
  return definition === undefined ? undefined : { definition, rest };
}

/** The name that its author gave a definition. For a recursive schema with none, libraries make up a key. */
export function nameOfDefinition(ref: string): string | undefined {
  const key = ref.slice("#/$defs/".length).replace(/\*+$/, "");
  return /^(__|\d+$)/.test(key) ? undefined : key;
}

/** Valibot leaves an `id` in place, and ArkType keeps only a `title`. */
function nameInPlace(schema: JsonSchema): string | undefined {
  const name = peek(schema, "id") ?? (schema.type === "object" ? peek(schema, "title") : undefined);
  return typeof name === "string" && /^[a-z][\w.-]*$/i.test(name) ? name : undefined;
}

/** The same schema with every named part in `$defs`, and with no reference to anything else in it. */
export function withDefinitions(root: JsonSchema): JsonSchema {
  const $defs: Record<string, JsonSchema> = {};
  const rootKey = freeKey(nameInPlace(root) ?? "__root");
  let needsRootKey = nameInPlace(root) !== undefined;

  function freeKey(name: string): string {
    return Object.hasOwn($defs, name) || Object.hasOwn(root.$defs ?? {}, name) ? freeKey(`${name}*`) : name;
  }

  function rewrite(schema: JsonSchema): JsonSchema {
    const copy = mapInner(schema, lift);
    if (!copy.$ref?.startsWith("#") || splitRef(copy.$ref)) return copy;
    needsRootKey = true;
    return { ...copy, $ref: `#/$defs/${rootKey}${copy.$ref.slice(1)}` };
  }

  function lift(schema: JsonSchema): JsonSchema {
    const copy = rewrite(schema);
    const name = nameInPlace(schema);
    if (name === undefined) return copy;
    // Each use gets a key of its own. Those that are alike meet again as one component.
    const key = freeKey(name);
    $defs[key] = copy;
    return { $ref: `#/$defs/${key}` };
  }

  $defs[rootKey] = {};
  for (const [key, definition] of Object.entries(root.$defs ?? {})) $defs[key] = rewrite(definition);
  const top = rewrite(root);
  $defs[rootKey] = top;
  return { ...(needsRootKey ? { $ref: `#/$defs/${rootKey}` } : top), $defs };
}

/**
 * Text that is the same for two definitions if they, and all that they refer to, have the same names and content.
 * `ignoresClosing` overlooks that an object allows no other keys, which Zod says of each output that it strips.
 */
export function fingerprint(ref: string, root: JsonSchema, ignoresClosing = false): string {
  const reached = [ref];

  function numbered(schema: JsonSchema): object {
    const copy: Record<string, unknown> = { ...mapInner(schema, numbered) };
    if (ignoresClosing && schema.additionalProperties === false) delete copy.additionalProperties;
    const target = splitRef(schema.$ref);
    if (target) {
      if (!reached.includes(target.definition)) reached.push(target.definition);
      copy.$ref = `${reached.indexOf(target.definition)}${target.rest}`;
    }
    return Object.entries(copy).sort(([a], [b]) => a.localeCompare(b));
  }

  const parts = [];
  // The list grows as it is read.
  for (const each of reached) parts.push(nameOfDefinition(each), numbered(resolve(each, root)));
  return toJsonText(parts);
}

/** An example or a default may be a bigint, which travels as a string. */
export function toJsonText(value: unknown): string {
  return JSON.stringify(value, (_key, each: unknown) => (typeof each === "bigint" ? String(each) : each));
}
