// A schema's issues as the client may see them. Libraries quote the input in their messages, and it may be a secret.
import { peek } from "../../errors/unknown-value.js";
import { type SchemaIssue, pathOf } from "../../tools/schema.js";
import type { FieldError } from "../response/refusals.js";

export const MAX_FIELD_ERRORS = 100;

/** Shorter values turn up in messages by chance, as the 0 in "more than 0" does. */
const SHORTEST_ECHO = 4;

/** How Zod, Valibot and ArkType ask for a `Date`, which tells the sender of a request nothing. */
const WANTS_DATE = /^(Invalid \w+: expected|must be a) date\b/i;

export function fieldErrors(
  part: FieldError["in"],
  issues: readonly SchemaIssue[],
  sent: unknown,
): FieldError[] {
  // Many issues may be about one large value, which is read once for them all.
  const quotables = new Map<unknown, Quotable>();

  function quotableAt(path: PropertyKey[]): Quotable {
    const value = path.reduce(peek, sent);
    const quotable = quotables.get(value) ?? quotableOf(value);
    quotables.set(value, quotable);
    return quotable;
  }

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
      return { in: part, pointer: pointerTo(path), detail: detailOf(issue, quotableAt(path)) };
    });
}

export function pointerTo(path: PropertyKey[]): string {
  return path.map((key) => `/${String(key).replaceAll("~", "~0").replaceAll("/", "~1")}`).join("");
}

function detailOf(issue: SchemaIssue, sent: Quotable): string {
  // ArkType's message repeats the path; `problem` is the rest of it.
  const problem = peek(issue, "problem");
  const detail = (typeof problem === "string" ? problem : issue.message)
    // Valibot and ArkType end with the value, and ArkType starts with it when several rules fail.
    .replace(/( but received |: Received | \(was ).*/s, "")
    .replace(/^\(.*\) must be\.\.\./s, "must be");
  // Zod says "received string", which is the type's name even if "string" is what was sent.
  if (echoes(detail.replace(/, received \w+$/, ""), sent)) return "Invalid value";
  return WANTS_DATE.test(detail) ? `${detail}; write it as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ` : detail;
}

/** The strings and numbers in a value, in lower case, by their length. */
type Quotable = Map<number, Set<string>>;

function quotableOf(sent: unknown, found: Quotable = new Map()): Quotable {
  if (typeof sent === "string" || typeof sent === "number" || typeof sent === "bigint") {
    const text = String(sent).trim().toLowerCase();
    if (text.length >= SHORTEST_ECHO) {
      found.set(text.length, (found.get(text.length) ?? new Set<string>()).add(text));
    }
  } else if (typeof sent === "object" && sent !== null && !ArrayBuffer.isView(sent)) {
    for (const inner of Array.isArray(sent) ? sent : Object.values(sent)) quotableOf(inner, found);
  }
  return found;
}

/** Looks each stretch of the message up, so the time does not depend on how many values were sent. */
function echoes(detail: string, sent: Quotable): boolean {
  const message = detail.toLowerCase();
  for (const [length, texts] of sent) {
    for (let start = 0; start + length <= message.length; start++) {
      if (texts.has(message.slice(start, start + length))) return true;
    }
  }
  return false;
}
