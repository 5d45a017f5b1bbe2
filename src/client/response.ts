import { type AnyResult, err, ok } from "../core/result.js";
import { attempt } from "../core/try.js";
import { UnexpectedResponse, apiError, isProblem } from "./errors.js";

/** With these codes, the server says that it has no such route, so they are not among the route's errors. */
const NO_SUCH_ROUTE = ["RouteNotFound", "MethodNotAllowed"];

export function mediaTypeOf({ headers }: Response): string {
  return headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() ?? "";
}

export function resultOf(route: string, response: Response, bytes: Uint8Array): AnyResult {
  const { status, headers } = response;
  const type = mediaTypeOf(response);
  const text = (): string => new TextDecoder().decode(bytes);
  const unexpected = (): AnyResult => err(new UnexpectedResponse({ route, status, body: text() }));

  if (!response.ok) {
    return type === "application/problem+json" ? failureOf(route, response, text()) : unexpected();
  }
  if (status === 204 || (type === "" && bytes.length === 0)) return ok();
  if (/[/+]json$/.test(type)) return parseJson(route, response, text());
  // A page in place of data is a login wall or a single-page app's fallback far more often than it is the route.
  if (type === "text/html") return unexpected();
  return ok(/^text\/.*; charset=utf-8$/.test(headers.get("content-type") ?? "") ? text() : bytes);
}

export function parseJson(route: string, { status }: Response, body: string): AnyResult {
  return attempt(
    (): unknown => JSON.parse(body),
    (cause) => new UnexpectedResponse({ route, status, body, cause }),
  );
}

/** The Err that a problem stands for. In a stream, only the problem has the failure's status. */
export function failureOf(route: string, response: Response, body: string): AnyResult {
  const { status, headers } = response;
  return parseJson(route, response, body).andThen((problem) =>
    isProblem(problem) && !NO_SUCH_ROUTE.includes(problem.code)
      ? err(apiError(problem, response.ok ? problem.status : status, headers))
      : err(new UnexpectedResponse({ route, status, body })),
  );
}
