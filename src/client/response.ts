import { type AnyResult, err, ok } from "../core/result.js";
import { attempt } from "../core/try.js";
import { define } from "../errors/tagged.js";
import { UnexpectedResponse, apiError, isProblem } from "./errors.js";
import { START_LENGTH, readText } from "./read-body.js";

/** With the first two, the server says that it has no such route. The others are tags that no error of a route has. */
const FOREIGN_CODES = ["RouteNotFound", "MethodNotAllowed", "Context", "Panic"];

/** In characters. */
const MAX_PROBLEM_LENGTH = 8 * 2 ** 20;

type Format = "events" | "json" | "text" | "bytes" | "problem" | "unexpected";

/** How a response's body is to be read. */
export function formatOf({ ok, headers }: Response): Format {
  const contentType = headers.get("content-type")?.toLowerCase() ?? "";
  const type = contentType.split(";")[0]?.trim() ?? "";
  if (!ok) return type === "application/problem+json" ? "problem" : "unexpected";
  if (type === "text/event-stream") return "events";
  // The server says so where the Content-Type would mislead.
  const stated = headers.get("upshot-body");
  if (stated === "text" || stated === "bytes") return stated;
  if (/[/+]json$/.test(type)) return "json";
  // A page in place of data is a login wall or a single-page app's fallback far more often than it is the route.
  if (type === "text/html") return "unexpected";
  return /;\s*charset="?utf-?8\b/.test(contentType) ? "text" : "bytes";
}

/** Reads as much of a body as is worth reading. */
export async function readBody(response: Response, format: Format): Promise<string | Uint8Array> {
  if (format === "bytes") return new Uint8Array(await response.arrayBuffer());
  if (format === "unexpected") return readText(response, START_LENGTH);
  return readText(response, format === "problem" ? MAX_PROBLEM_LENGTH : Infinity);
}

export function resultOfResponse(
  route: string,
  response: Response,
  format: Format,
  body: string | Uint8Array,
): AnyResult {
  const { status, headers } = response;
  if (status === 204 || (response.ok && !headers.get("content-type") && body.length === 0)) return ok();
  if (typeof body !== "string" || format === "text") return ok(body);
  if (format === "problem") return failureOf(route, response, body);
  return format === "json" ? parseJson(route, response, body) : err(unexpectedResponse(route, status, body));
}

function unexpectedResponse(
  route: string,
  status: number,
  body: string,
  options?: ErrorOptions,
): UnexpectedResponse {
  return new UnexpectedResponse({ route, status, body: body.slice(0, START_LENGTH), ...options });
}

export function parseJson(route: string, { status }: Response, body: string): AnyResult {
  return attempt(
    (): unknown => JSON.parse(body),
    (cause) => unexpectedResponse(route, status, body, { cause }),
  );
}

/** The Err that a problem stands for. In a stream, only the problem has the failure's status. */
export function failureOf(route: string, response: Response, body: string): AnyResult {
  return parseJson(route, response, body).andThen((problem) => {
    if (!isProblem(problem) || FOREIGN_CODES.includes(problem.code)) {
      return err(unexpectedResponse(route, response.status, body));
    }
    const status = response.ok ? problem.status : response.status;
    const error = apiError(problem, status, response.headers);
    // Only the types know a route's codes. Where a match has no arm for this one, it is none of them.
    define(error, "_unmatched", () => unexpectedResponse(route, status, body, { cause: error }));
    return err(error);
  });
}
