// The responses of an operation: its success or its stream, and its errors by status.
import { PROBLEM_TYPE } from "../../http/problem.js";
import { phraseOf } from "../../http/status.js";
import type { Method } from "../path.js";
import type { Endpoint } from "../route.js";
import type { Components } from "./components.js";
import { failuresOf, problemSchema, streamFailuresOf } from "./problems.js";

export type Responses = Record<string, object>;

/** Unless the route says, only its handler knows whether it answers 200, 201 or 204, so the document gives the range. */
export function successStatus(method: Method, { status, streams, output }: Endpoint): string {
  if (status) return String(status);
  return streams || (output && method === "GET") ? "200" : "2XX";
}

export function successResponse(output: object | undefined): object {
  return { description: "Success", ...(output && { content: { "application/json": { schema: output } } }) };
}

/** OpenAPI 3.1 has no word for a sequence, so the schema is that of one event. */
export function streamResponse(item: object | undefined, endpoint: Endpoint, components: Components): object {
  const oneOf = [
    event("message", item ?? {}, "One item. On the wire it has no event name."),
    event(
      "problem",
      problemSchema(streamFailuresOf(endpoint), components),
      "The stream has failed, and ends.",
    ),
    event("end", { type: "null" }, "The stream is complete."),
  ];
  return {
    description: "Success: server-sent events. The schema is that of one event, with its data read as JSON.",
    content: { "text/event-stream": { schema: { oneOf } } },
  };
}

function event(name: string, data: object, description: string): object {
  return {
    type: "object",
    description,
    required: name === "message" ? ["data"] : ["event", "data"],
    properties: { event: { type: "string", const: name }, data },
  };
}

const CHALLENGE = { "WWW-Authenticate": { description: "How to authenticate.", schema: { type: "string" } } };

/** `errorBody` is the schema of what `render` gives. */
export function errorResponses(
  path: string,
  endpoint: Endpoint,
  components: Components,
  errorBody: object | undefined,
): Responses {
  const failures = failuresOf(path, endpoint);
  const challenges = endpoint.guards.some(({ security }) => security?.challenge);
  const responses: Responses = {};
  for (const status of new Set(failures.map((failure) => failure.status))) {
    const kinds = failures.filter((failure) => failure.status === status);
    responses[status] = {
      description: `${phraseOf(status)}: ${kinds.map(({ code }) => code).join(", ")}`,
      ...(status === 401 && challenges && { headers: CHALLENGE }),
      content: {
        ...(errorBody && { "application/json": { schema: errorBody } }),
        [PROBLEM_TYPE]: { schema: problemSchema(kinds, components) },
      },
    };
  }
  return responses;
}
