import { err } from "../../core/result.js";
import { isThenable } from "../../core/thenable.js";
import { type FieldError, InvalidRequest } from "../../http/refusals.js";
import { runnerOf } from "../../schema/run.js";
import type { Schema, SchemaResult } from "../../schema/standard.js";
import type { Part } from "../input.js";
import { isBulky } from "../request/bulk.js";
import { expectedOf } from "../request/expected.js";
import { MAX_FIELD_ERRORS, fieldErrors } from "../request/field-errors.js";
import { inputSchemaOf } from "../request/outline.js";
import { shaper } from "../request/shape.js";
import type { Endpoint } from "../route.js";
import type { RequestInput } from "./request-input.js";
import { DONE, type Step } from "./steps.js";

/** Checks one part, after those whose `errors` it is given, and then the parts that follow it. */
type Check = (input: RequestInput, errors: readonly FieldError[]) => unknown;

const NO_ERRORS: readonly FieldError[] = [];

/** Checks every part, so that one 422 lists all that is wrong. */
export function validateParts(endpoint: Endpoint): Step {
  let check: Check = conclude;
  for (const part of ["body", "headers", "query", "params"] as const) {
    const schema = endpoint[part];
    if (schema) check = checkPart(part, schema, check);
  }
  return (input) => check(input, NO_ERRORS);
}

function conclude(_input: RequestInput, errors: readonly FieldError[]): unknown {
  return errors.length === 0 ? DONE : err(new InvalidRequest({ fields: errors.slice(0, MAX_FIELD_ERRORS) }));
}

function checkPart(part: Part, schema: Schema, next: Check): Check {
  const expected = expectedOf(inputSchemaOf(schema));

  function validate(input: RequestInput, errors: readonly FieldError[], sent: unknown): unknown {
    const runner = runnerOf(schema);
    const verdict = isBulky(sent, expected) ? runner.runToFirstIssue(sent) : runner.run(sent);
    if (isThenable(verdict)) return verdict.then((settled) => record(input, errors, sent, settled));
    return record(input, errors, sent, verdict);
  }

  function record(
    input: RequestInput,
    errors: readonly FieldError[],
    sent: unknown,
    verdict: SchemaResult<unknown>,
  ): unknown {
    if (verdict.issues) return next(input, [...errors, ...fieldErrors(part, schema, verdict.issues, sent)]);
    // From here on, the handler's type for this part is the schema's output.
    (input as Record<Part, unknown>)[part] = verdict.value;
    return next(input, errors);
  }

  // The body was shaped as it was read, since only a form needs it.
  if (part === "body") return (input, errors) => validate(input, errors, input.body);

  const shape = shaper(expected, part);
  return (input, errors) => {
    const shaped = shape(input[part]);
    if (shaped.isOk()) return validate(input, errors, shaped.value);
    return shaped.error instanceof InvalidRequest ? next(input, [...errors, ...shaped.error.fields]) : shaped;
  };
}
