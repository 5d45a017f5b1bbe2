// Joins the `openapi` fields of a route or a scope to the operation that was made from the route.
import { isRecord } from "../../errors/unknown-value.js";
import { phraseOf } from "../../http/status.js";
import type { OperationFields, ParameterFields } from "../operation-fields.js";
import type { Responses } from "./responses.js";

export interface Operation {
  readonly parameters: readonly ParameterFields[];
  readonly responses: Responses;
  readonly [field: string]: unknown;
}

/** `success` is the key of the success among the operation's responses. */
export function overlay(operation: Operation, fields: OperationFields, success: string): Operation {
  const { parameters = [], responses = {}, ...rest } = fields;
  return {
    ...merged(operation, rest),
    parameters: joinParameters(operation.parameters, parameters),
    responses: joinResponses(operation.responses, responses, success),
  };
}

function joinParameters(
  earlier: readonly ParameterFields[],
  later: readonly ParameterFields[],
): ParameterFields[] {
  const keyOf = ({ in: place, name }: ParameterFields): string =>
    `${place} ${place === "header" ? name.toLowerCase() : name}`;
  const byKey = new Map(earlier.map((each) => [keyOf(each), each]));
  for (const given of later) {
    // OpenAPI requires that a parameter has either a schema or content.
    const { schema = {}, ...base } = { ...byKey.get(keyOf(given)) };
    const joined = merged("content" in given ? base : { ...base, schema }, given);
    byKey.set(keyOf(given), { ...joined, in: given.in, name: given.name });
  }
  return [...byKey.values()];
}

function joinResponses(earlier: Responses, later: Readonly<Responses>, success: string): Responses {
  const joined = { ...earlier };
  for (const [key, given] of Object.entries(later)) {
    const status = key === "2XX" ? success : key;
    joined[status] = merged(joined[status] ?? startOf(status, joined["2XX"]), given);
  }
  return joined;
}

/** A status hides the range that it is in, so one that can have a body starts as the range's response. */
function startOf(status: string, range: object | undefined): object {
  if (Number(status) >= 400) return { description: phraseOf(Number(status)) };
  if (!status.startsWith("2")) return { description: "Another response" };
  return range && status !== "204" && status !== "205" ? range : { description: "Success" };
}

/** Objects are joined key by key. A list, a schema and any other value replace what was there. */
function merged(earlier: object, later: object): Record<string, unknown> {
  const joined: Record<string, unknown> = { ...earlier };
  for (const [key, value] of Object.entries<unknown>({ ...later })) {
    if (value === undefined) continue;
    const before = joined[key];
    joined[key] = key !== "schema" && isRecord(before) && isRecord(value) ? merged(before, value) : value;
  }
  return joined;
}
