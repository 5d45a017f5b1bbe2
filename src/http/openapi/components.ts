// The `components.schemas` of an OpenAPI document.
import { type JsonSchema, resolve } from "../request/json-schema.js";

const text = { type: "string" };

const PROBLEM = {
  type: "object",
  description: "An error, after RFC 9457. `code` tells the kinds apart.",
  required: ["type", "title", "status", "code"],
  properties: { type: text, title: text, status: { type: "integer" }, detail: text, code: text },
};

export const FIELD_ERRORS: JsonSchema = {
  type: "array",
  items: {
    type: "object",
    required: ["in", "pointer", "detail"],
    properties: {
      in: { type: "string", enum: ["params", "query", "headers", "body"] },
      pointer: text,
      detail: text,
    },
  },
};

/** Keywords whose values are data, in which a `$ref` is not a reference. */
const DATA = new Set(["const", "enum", "default", "examples", "example"]);

export class Components {
  readonly schemas: Record<string, JsonSchema> = { Problem: PROBLEM };

  /**
   * Makes schemas that came from `root` fit for the document. A reference in a schema is relative to that schema,
   * and would be read as relative to the document, so each target moves into the components.
   */
  adopter(root: JsonSchema, title: string): (schema: JsonSchema) => JsonSchema {
    const names = new Map<string, string>();

    const relocate = (ref: string): string => {
      const [, key, rest = ""] = /^#(?:\/\$defs\/([^/]+))?(.*)$/.exec(ref) ?? [];
      if (!ref.startsWith("#")) return ref;
      let name = names.get(key ?? "#");
      if (!name) {
        name = this.#freeName(key && !key.startsWith("__") ? key : title);
        names.set(key ?? "#", name);
        // The name is taken first, since the copy may meet this reference again.
        this.schemas[name] = {};
        this.schemas[name] = adopt(resolve(key ? `#/$defs/${key}` : "#", root));
      }
      return `#/components/schemas/${name}${rest}`;
    };

    const copy = (value: unknown, keysAreNames = false): unknown => {
      if (Array.isArray(value)) return value.map((each) => copy(each));
      if (typeof value !== "object" || value === null) return value;
      const entries = Object.entries(value).flatMap(
        ([key, inner]: [string, unknown]): [string, unknown][] => {
          if (keysAreNames) return [[key, copy(inner)]];
          if (key === "$schema" || key === "$defs" || key === "$id") return [];
          if (key === "$ref") return [[key, relocate(String(inner))]];
          return [[key, DATA.has(key) ? inner : copy(inner, key === "properties")]];
        },
      );
      return Object.fromEntries(entries);
    };

    // A copy of a schema is a schema.
    const adopt = (schema: JsonSchema): JsonSchema => copy(schema) as JsonSchema;
    return adopt;
  }

  #freeName(wish: string): string {
    const base = wish.replace(/[^\w.-]/g, "_");
    let name = base;
    for (let count = 2; name in this.schemas; count++) name = `${base}${count}`;
    return name;
  }
}
