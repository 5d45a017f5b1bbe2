import { peek } from "../errors/unknown-value.js";
import type { Library, Runner } from "./library.js";
import type { Schema, SchemaIssue } from "./standard.js";

interface ArkTypeSchema extends Schema {
  /** The input side, without morphs (transforms), which the union that `firstIssuesOf` builds may not have. */
  readonly in: ArkTypeSchema;
  allows(value: unknown): boolean;
  or(definition: unknown): ArkTypeSchema;
}

/** A type that ArkType cannot put in JSON Schema. It has a domain, a prototype or a unit, by its kind. */
interface Unrepresentable {
  readonly base: object;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly unit?: unknown;
}

export const arktype: Library<ArkTypeSchema> = {
  vendor: "arktype",
  owns: (schema): schema is ArkTypeSchema => "allows" in schema,
  runnerOf: (schema) => ({ runToFirstIssue: (value) => runToFirstIssue(schema, value) }),
  jsonSchemaOptions: (extend) => ({
    fallback: {
      date: () => extend({ instanceOf: Date }),
      default: ({ base, domain, proto, unit }: Unrepresentable) => ({
        ...base,
        ...extend({ kind: domain, instanceOf: proto, literal: unit }),
      }),
    },
  }),
  withoutQuotation(message, issue) {
    // ArkType 2's message repeats the path, and `problem` is the rest of it.
    const problem = peek(issue, "problem");
    // It ends with the value, or starts with it when several rules fail.
    return (typeof problem === "string" ? problem : message)
      .replace(/ \(was .*/s, "")
      .replace(/^\(.*\) must be\.\.\./s, "must be");
  },
  isOwnMessage: (message, issue) =>
    peek(issue, "code") !== "predicate" && message === `must be ${String(peek(issue, "expected"))}`,
};

/** The text that the user configured for this rule. */
export function configuredMessageOf(issue: SchemaIssue): string | undefined {
  const message = peek(peek(issue, "meta"), "message");
  return typeof message === "string" ? message : undefined;
}

/** An alternative that nothing fits, and that ArkType cannot rule out without trying it. */
const NOTHING = ["unknown", ":", () => false];

/** ArkType takes no option for one run. But it stops at the first issue of each alternative of a union. */
function runToFirstIssue(schema: ArkTypeSchema, value: unknown): ReturnType<Runner["run"]> {
  const issues = schema.allows(value) ? [] : firstIssuesOf(schema, value);
  return issues.length > 0 ? { issues } : schema["~standard"].validate(value);
}

function firstIssuesOf(schema: ArkTypeSchema, value: unknown): SchemaIssue[] {
  const verdict = schema.in.or(NOTHING)["~standard"].validate(value);
  const ofEachAlternative = peek(peek(peek(verdict, "issues"), 0), "errors");
  if (!Array.isArray(ofEachAlternative)) return [];
  // A union's errors are issues too. That of `NOTHING` is about the whole value.
  return (ofEachAlternative as SchemaIssue[]).filter(({ path = [] }) => path.length > 0);
}
