import { taggedClass } from "./tagged.js";

/** One thing that a schema refused. */
export interface Issue {
  readonly message: string;
  /** The keys that lead to it; empty for the input as a whole. */
  readonly path: readonly PropertyKey[];
}

/** The input does not match its schema. The message lists the first ten `issues`. */
export class ValidationFailed extends taggedClass("ValidationFailed", {
  message: ({ issues }: { issues: readonly Issue[] }) => issues.slice(0, 10).map(describeIssue).join("; "),
}) {}

function describeIssue({ path, message }: Issue): string {
  return path.length > 0 ? `${path.map(String).join(".")}: ${message}` : message;
}
