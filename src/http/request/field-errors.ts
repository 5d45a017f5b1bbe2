// A schema's issues as the client may see them. Libraries quote the input in their messages, and it may be a secret.
import { peek } from "../../errors/unknown-value.js";
import { type SchemaIssue, pathOf } from "../../tools/schema.js";
import type { FieldError } from "../response/refusals.js";

export const MAX_FIELD_ERRORS = 100;

/** Shorter values turn up in messages by chance, as the 0 in "more than 0" does. */
const SHORTEST_ECHO = 4;

export function fieldErrors(
  part: FieldError["in"],
  issues: readonly SchemaIssue[],
  sent: unknown,
): FieldError[] {
  return Array.from(issues)
    .slice(0, MAX_FIELD_ERRORS)
    .flatMap((issue) => {
      const path = pathOf(issue);
      // Zod lists unknown keys in one issue about their parent.
      const keys = peek(issue, "keys");
      if (Array.isArray(keys)) {
        return keys
          .slice(0, MAX_FIELD_ERRORS)
          .map((key) => ({ in: part, pointer: pointerTo([...path, String(key)]), detail: "Unknown field" }));
      }
      return { in: part, pointer: pointerTo(path), detail: detailOf(issue, path.reduce(peek, sent)) };
    });
}

function pointerTo(path: PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

function detailOf(issue: SchemaIssue, sent: unknown): string {
  // ArkType's message repeats the path; `problem` is the rest of it.
  const problem = peek(issue, "problem");
  const detail = (typeof problem === "string" ? problem : issue.message)
    // Valibot and ArkType end with the value, and ArkType starts with it when several rules fail.
    .replace(/( but received |: Received | \(was ).*/s, "")
    .replace(/^\(.*\) must be\.\.\./s, "must be");
  // Zod says "received string", which is the type's name even if "string" is what was sent.
  return echoes(detail.replace(/, received \w+$/, ""), sent) ? "Invalid value" : detail;
}

function echoes(detail: string, sent: unknown): boolean {
  if (typeof sent === "object" && sent !== null) {
    return !ArrayBuffer.isView(sent) && Object.values(sent).some((inner) => echoes(detail, inner));
  }
  const text = typeof sent === "string" || typeof sent === "number" ? String(sent).trim() : "";
  return (
    text.length >= SHORTEST_ECHO &&
    text.length <= detail.length &&
    detail.toLowerCase().includes(text.toLowerCase())
  );
}
