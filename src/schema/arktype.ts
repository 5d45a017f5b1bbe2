// ArkType takes no option for one run. But it stops at the first issue of each alternative of a union.
import { peek } from "../errors/unknown-value.js";
import type { Runner, Schema, SchemaIssue } from "./standard.js";

interface ArkTypeSchema extends Schema {
  /** What it takes, without its morphs, which no such union may have. */
  readonly in: ArkTypeSchema;
  allows(value: unknown): boolean;
  or(definition: unknown): ArkTypeSchema;
}

export function isArkType(schema: Schema): schema is ArkTypeSchema {
  return schema["~standard"].vendor === "arktype" && "allows" in schema;
}

/** An alternative that nothing fits, and that ArkType cannot rule out without trying it. */
const NOTHING = ["unknown", ":", () => false];

export function arkTypeToFirstIssue(schema: ArkTypeSchema): Runner["runToFirstIssue"] {
  return (value) => {
    const issues = schema.allows(value) ? [] : firstIssuesOf(schema, value);
    return issues.length > 0 ? { issues } : schema["~standard"].validate(value);
  };
}

function firstIssuesOf(schema: ArkTypeSchema, value: unknown): SchemaIssue[] {
  const verdict = schema.in.or(NOTHING)["~standard"].validate(value);
  const ofEachAlternative = peek(peek(peek(verdict, "issues"), 0), "errors");
  if (!Array.isArray(ofEachAlternative)) return [];
  // A union's errors are issues too. That of `NOTHING` is about the whole value.
  return (ofEachAlternative as SchemaIssue[]).filter(({ path = [] }) => path.length > 0);
}
