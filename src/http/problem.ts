import { winningKey } from "../errors/tags.js";
import { peek } from "../errors/unknown-value.js";
import { type ErrorMap, type ErrorRule, ruleOf } from "./error-map.js";
import { type FieldError, InvalidRequest, REFUSALS, Refusal } from "./refusals.js";
import { phraseOf } from "./status.js";

/** The body of an error response, after RFC 9457. */
export interface Problem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  /** The error's own message. A 5xx, `_`, a `MissingValue` and an error that the host threw have none. */
  readonly detail?: string;
  /** The key of the error map that matched (`Other` for `_`), or a built-in code such as `InternalError`. */
  readonly code: string;
  /** The exposed fields. */
  readonly data?: Readonly<Record<string, unknown>>;
  /** For a 422 from a route's schemas, the bad fields. */
  readonly errors?: readonly FieldError[];
}

export const PROBLEM_TYPE = "application/problem+json";

export function opaqueProblem(status: number, code: string): Problem {
  return { type: "about:blank", title: phraseOf(status), status, code };
}

export function internalError(): Problem {
  return opaqueProblem(500, "InternalError");
}

export function codeOf(key: string): string {
  return key === "_" ? "Other" : key;
}

/** What the client may learn of an error, given without its context, and the rule that says so. An error that the map lacks has no rule. */
export function problemFor(error: unknown, errors: ErrorMap): [Problem, ErrorRule?] {
  const tag = peek(error, "_tag");
  // What has no tag may be a revoked proxy, on which even `instanceof` throws.
  const isRefusal = tag !== undefined && error instanceof Refusal;
  const map: ErrorMap = isRefusal ? REFUSALS : errors;
  const key = winningKey(error, map);
  const entry = key === undefined ? key : map[key];
  if (key === undefined || entry === undefined || tag === "Panic") return [internalError()];

  const rule = ruleOf(entry);
  const { status, type = "about:blank", title = phraseOf(status), expose = [] } = rule;
  // The message of a MissingValue was given to `context`, and so was written for the log.
  const detail = status < 500 && key !== "_" && tag !== "MissingValue" && peek(error, "message");
  const problem = {
    type,
    title,
    status,
    ...(typeof detail === "string" && { detail }),
    code: codeOf(key),
    ...(expose.length > 0 && {
      data: Object.fromEntries(expose.map((field) => [field, peek(error, field)])),
    }),
    ...(isRefusal && error instanceof InvalidRequest && { errors: error.fields }),
  };
  return [problem, rule];
}
