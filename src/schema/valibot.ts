import { peek } from "../errors/unknown-value.js";
import type { Extend, Library, Runner, Side, Structure, Traits } from "./library.js";
import { partsOf } from "./parts.js";
import type { Schema } from "./standard.js";

interface ValibotSchema extends Schema {
  "~run"(dataset: { value: unknown }, config: object): ReturnType<Runner["run"]>;
}

export const valibot: Library<ValibotSchema> = {
  vendor: "valibot",
  owns: (schema): schema is ValibotSchema => "~run" in schema,
  runnerOf: (schema) => ({ runToFirstIssue: (value) => schema["~run"]({ value }, { abortEarly: true }) }),
  partsOf,
  structureOf,
  jsonSchemaOptions,
  withoutQuotation: (message) => message.replace(/( but received |: Received ).*/s, ""),
  isOwnMessage: (message, issue) =>
    /^Invalid \w+($|: Expected )/.test(message) &&
    issue.message.endsWith(`eceived ${String(peek(issue, "received"))}`),
};

function structureOf(schema: unknown): Structure {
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

interface Action {
  readonly valibotAction: { readonly type: string; readonly requirement?: unknown };
  readonly jsonSchema: object;
}

function jsonSchemaOptions(extend: Extend, side: Side): object {
  // What a hook returns replaces Valibot's own JSON Schema, and `undefined` keeps that.
  function extended(base: object, traits: Traits): object | undefined {
    const keywords = extend(traits);
    return Object.keys(keywords).length > 0 ? { ...base, ...keywords } : undefined;
  }
  return {
    errorMode: "ignore",
    overrideSchema({ valibotSchema: schema }: { valibotSchema: unknown }): object | undefined {
      const [kind, instanceOf, literal] = ["type", "class", "literal"].map((key) => peek(schema, key));
      return extended({}, { schema, kind, instanceOf, literal });
    },
    overrideAction({ valibotAction: { type, requirement }, jsonSchema }: Action): object | undefined {
      if (type === "mime_type" && Array.isArray(requirement)) {
        return extended(jsonSchema, { mediaTypes: requirement });
      }
      // Valibot would go on describing what went into the function.
      return side === "output" && type.endsWith("transform") ? {} : undefined;
    },
  };
}
