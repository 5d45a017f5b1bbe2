// A schema's issues as the fields of a 422.
import { peek } from "../../errors/unknown-value.js";
import type { FieldError } from "../../http/refusals.js";
import { type Schema, type SchemaIssue, pathOf } from "../../schema/standard.js";
import { unknownKeysOf } from "../../schema/zod.js";
import { detailer } from "./issue-detail.js";

export const MAX_FIELD_ERRORS = 100;

export function fieldErrors(
  part: FieldError["in"],
  schema: Schema,
  issues: readonly SchemaIssue[],
  sent: unknown,
): FieldError[] {
  const detailOf = detailer(schema);
  return Array.from(issues)
    .slice(0, MAX_FIELD_ERRORS)
    .flatMap((issue) => {
      const path = pathOf(issue);
      const keys = unknownKeysOf(issue);
      if (keys) {
        return keys
          .slice(0, MAX_FIELD_ERRORS)
          .map((key) => ({ in: part, pointer: pointerTo([...path, String(key)]), detail: "Unknown field" }));
      }
      return { in: part, pointer: pointerTo(path), detail: detailOf(issue, path.reduce(peek, sent), path) };
    });
}

export function pointerTo(path: PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}
