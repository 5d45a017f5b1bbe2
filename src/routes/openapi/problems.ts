// The errors that a route can answer with, and the schema of each.
import { ruleOf } from "../../http/error-map.js";
import { codeOf } from "../../http/problem.js";
import { REFUSALS } from "../../http/refusals.js";
import type { Endpoint } from "../route.js";
import { type Components, PROBLEM_NAME } from "./components.js";

export interface Failure {
  readonly code: string;
  readonly status: number;
  /** The members that its problem has beside the usual ones. */
  readonly members?: object;
}

const text = { type: "string" };

const PROBLEM = {
  type: "object",
  description: "An error, after RFC 9457. `code` tells the kinds apart.",
  required: ["type", "title", "status", "code"],
  properties: { type: text, title: text, status: { type: "integer" }, detail: text, code: text },
};

const FIELD_ERRORS = {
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

const INTERNAL_ERROR: Failure = { code: "InternalError", status: 500 };

/** All that a route can answer with in place of its success. */
export function failuresOf(path: string, endpoint: Endpoint): Failure[] {
  const { params, query, headers, body } = endpoint;
  const validates = Boolean(params ?? query ?? headers ?? body);
  const failures = mappedFailures(endpoint);
  if (validates || path.includes(":")) failures.push(refusal("MalformedRequest"));
  if (body) failures.push(refusal("PayloadTooLarge"), refusal("UnsupportedMediaType"));
  if (validates) failures.push({ ...refusal("ValidationFailed"), members: { errors: FIELD_ERRORS } });
  return [...failures, INTERNAL_ERROR, refusal("TimedOut")];
}

/** All that a route's stream can end with. */
export function streamFailuresOf(endpoint: Endpoint): Failure[] {
  return [...mappedFailures(endpoint), INTERNAL_ERROR, { code: "ShuttingDown", status: 503 }];
}

function mappedFailures({ errors }: Endpoint): Failure[] {
  return Object.entries(errors).map(([key, entry]) => {
    const { status, expose = [] } = ruleOf(entry);
    const data = { type: "object", properties: Object.fromEntries(expose.map((field) => [field, {}])) };
    return { code: codeOf(key), status, ...(expose.length > 0 && { members: { data } }) };
  });
}

function refusal(code: keyof typeof REFUSALS): Failure {
  return { code, status: ruleOf(REFUSALS[code]).status };
}

export function anyProblem(components: Components): object {
  return components.share(PROBLEM_NAME, PROBLEM);
}

/** The schema of a problem that is one of these. Each kind is a component, which all its routes share. */
export function problemSchema(failures: readonly Failure[], components: Components): object {
  const kinds = failures.map((failure) => {
    const { code, status, members } = failure;
    const properties = {
      status: { type: "integer", const: status },
      code: { type: "string", const: code },
      ...members,
    };
    const own = { type: "object", required: ["status", "code"], properties };
    return components.share(`${code}Problem`, { title: code, allOf: [anyProblem(components), own] }, failure);
  });
  const [first, ...others] = kinds;
  return first && others.length === 0 ? first : { anyOf: kinds };
}
