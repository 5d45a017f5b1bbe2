// The insides of schemas that give no JSON Schema: those of Zod 3, zod/mini, plain Valibot and Yup.
import { peek } from "../errors/unknown-value.js";

/** One schema, whichever library made it. What a library's later version moves is simply not found. */
export interface Internals {
  /** The library's word for it, in lower case: `"array"`, `"optional"`. */
  readonly kind?: unknown;
  readonly coerces?: unknown;
  /** An object's schemas, by key. */
  readonly fields?: unknown;
  readonly item?: unknown;
  /** The schemas of a union or an intersection. */
  readonly options?: unknown;
  /** The values of a literal or an enum. */
  readonly values?: unknown;
  /** The schema inside a wrapper, a refinement or a pipe. */
  readonly inner?: unknown;
}

export function internalsOf(schema: unknown): Internals {
  const vendor = peek(peek(schema, "~standard"), "vendor");
  if (vendor === "valibot") return ofValibot(schema);
  // Yup casts text by itself, with transforms that cannot be told from a user's own. So only its names are read.
  if (vendor === "yup") return { fields: peek(schema, "fields") };
  if (vendor !== "zod") return {};
  return peek(schema, "_zod") ? ofZod4(schema) : ofZod3(schema);
}

function ofZod3(schema: unknown): Internals {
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

function ofZod4(schema: unknown): Internals {
  const read = (key: string): unknown => peek(peek(peek(schema, "_zod"), "def"), key);
  const kind = read("type");
  if (kind === "intersection") return { kind, options: [read("left"), read("right")] };
  if (kind === "enum") return { kind, values: peek(schema, "options") };
  return {
    kind,
    coerces: read("coerce"),
    fields: read("shape"),
    item: read("element"),
    options: read("options"),
    values: read("values"),
    inner: read("innerType") ?? read("in"),
  };
}

function ofValibot(schema: unknown): Internals {
  const read = (key: string): unknown => peek(schema, key);
  const kind = read("type");
  if (kind === "literal") return { kind, values: [read("literal")] };
  if (kind === "picklist" || kind === "enum") return { kind, values: read("options") };
  return {
    kind,
    fields: read("entries"),
    item: read("item"),
    options: read("options"),
    inner: read("wrapped"),
  };
}
