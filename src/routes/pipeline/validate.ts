import { err } from "../../core/result.js";
import { whenReady } from "../../core/thenable.js";
import { type FieldError, InvalidRequest } from "../../http/refusals.js";
import { runnerOf } from "../../schema/run.js";
import type { Schema, SchemaResult } from "../../schema/standard.js";
import { PARTS, type Part } from "../input.js";
import { expectedOf } from "../request/expected.js";
import { MAX_FIELD_ERRORS, fieldErrors } from "../request/field-errors.js";
import { inputSchemaOf } from "../request/input-schema.js";
import { mayHaveTooManyIssues } from "../request/issue-limit.js";
import { shaper } from "../request/shape.js";
import type { Endpoint } from "../route.js";
import type { RequestInput } from "./request-input.js";
import { DONE, type Step } from "./steps.js";

/** What is wrong with a request so far. The step of a bad part succeeds, so that one 422 lists the faults of all. */
const faults = new WeakMap<RequestInput, FieldError[]>();

/** A step for each part that has a schema, and then one that fails if any of them has found a fault. */
export function validateParts(endpoint: Endpoint): Step[] {
  const steps = PARTS.flatMap((part) => (endpoint[part] ? validatePart(part, endpoint[part]) : []));
  return steps.length > 0 ? [...steps, refuseFaults] : [];
}

/** It is prepared by the first request, since a lazy schema may refer to one that is defined after `mount`. */
function validatePart(part: Part, schema: Schema): Step {
  let step: Step | undefined;
  return (input, incoming) => (step ??= prepare(part, schema))(input, incoming);
}

function prepare(part: Part, schema: Schema): Step {
  const expected = expectedOf(inputSchemaOf(schema));

  function validate(input: RequestInput, sent: unknown): unknown {
    const runner = runnerOf(schema);
    const running = mayHaveTooManyIssues(sent, expected) ? runner.runToFirstIssue(sent) : runner.run(sent);
    return whenReady(running, (verdict: SchemaResult<unknown>) => {
      if (verdict.issues) return addFaults(input, fieldErrors(part, schema, verdict.issues, sent));
      // From here on, the handler's type for this part is the schema's output.
      (input as Record<Part, unknown>)[part] = verdict.value;
      return DONE;
    });
  }

  // The body was shaped as it was read, since only a form needs it.
  if (part === "body") return (input) => validate(input, input.body);
  const shape = shaper(expected, part);
  return (input) => {
    const shaped = shape(input[part]);
    if (shaped.isOk()) return validate(input, shaped.value);
    return shaped.error instanceof InvalidRequest ? addFaults(input, shaped.error.fields) : shaped;
  };
}

function addFaults(input: RequestInput, found: readonly FieldError[]): unknown {
  faults.set(input, [...(faults.get(input) ?? []), ...found].slice(0, MAX_FIELD_ERRORS));
  return DONE;
}

function refuseFaults(input: RequestInput): unknown {
  const fields = faults.get(input);
  return fields?.length ? err(new InvalidRequest({ fields })) : DONE;
}
