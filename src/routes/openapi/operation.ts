// One method of one route, as an OpenAPI operation.
import type { OperationFields } from "../operation-fields.js";
import { endpointOf } from "../route.js";
import type { Entry } from "../table.js";
import type { Components } from "./components.js";
import { type Operation, overlay } from "./overlay.js";
import { type DescribedPart, headerParameters, pathParameters, queryParameters } from "./parameters.js";
import { requestBody } from "./request-body.js";
import { errorResponses, streamResponse, successResponse, successStatus } from "./responses.js";
import type { SecuritySchemes } from "./security.js";

/** What the operations of one document share. */
export interface Draft {
  readonly components: Components;
  readonly securitySchemes: SecuritySchemes;
  readonly errorBody: object | undefined;
  /** The places whose schemas give no JSON Schema, and that the route does not describe itself. */
  readonly opaque: string[];
}

/** For each schema of a route, the end of its components' names, and the field by which a route can describe it. */
const PARTS = {
  params: ["Params", "parameters"],
  query: ["Query", "parameters"],
  headers: ["Headers", "parameters"],
  body: ["Body", "requestBody"],
  output: ["Output", "responses"],
} as const satisfies Record<string, [string, keyof OperationFields]>;

/** `template` is the path as the document spells it. */
export function operationOf(
  entry: Entry,
  id: string,
  template: string,
  draft: Draft,
): Record<string, unknown> {
  const { method, path } = entry;
  const { components } = draft;
  const endpoint = endpointOf(entry.route);

  function described(name: keyof typeof PARTS): DescribedPart | undefined {
    const schema = endpoint[name];
    if (!schema) return undefined;
    const [suffix, field] = PARTS[name];
    const part = components.describe(schema, name === "output" ? "output" : "input", id + suffix);
    if (part.isOpaque && !endpoint.openapi.at(-1)?.[field]) {
      draft.opaque.push(`the ${name} of ${method} ${path}`);
    }
    return { ...part, schema };
  }

  const parameters = [
    ...pathParameters(path, template, described("params")),
    ...queryParameters(described("query")),
    ...headerParameters(described("headers")),
  ];
  const body = method === "GET" ? undefined : described("body");
  const request = body && requestBody(body);
  const output = described("output");
  const sent = output?.adopt(output.root);
  const success = successStatus(method, endpoint);

  let operation: Operation = {
    // These come first for those who read the document.
    operationId: id,
    tags: undefined,
    summary: undefined,
    description: undefined,
    security: draft.securitySchemes.requirementsOf(endpoint.guards),
    parameters,
    requestBody: request,
    responses: {
      [success]: endpoint.streams ? streamResponse(sent, endpoint, components) : successResponse(sent),
      ...errorResponses(path, endpoint, components, draft.errorBody),
    },
  };
  for (const fields of endpoint.openapi) operation = overlay(operation, fields, success);

  return {
    ...operation,
    operationId: id,
    parameters: operation.parameters.length > 0 ? operation.parameters : undefined,
  };
}
