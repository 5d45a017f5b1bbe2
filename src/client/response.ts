import type { AnyResult } from "../core/infer.js";
import { err, ok } from "../core/result.js";
import { attempt } from "../core/try.js";
import { peek } from "../errors/unknown-value.js";
import type { Problem } from "../http/response/problem.js";
import { UnexpectedResponse, apiError } from "./errors.js";

/** With these codes, the server says that it has no such route, so they are not among the route's errors. */
const NO_SUCH_ROUTE = ["RouteNotFound", "MethodNotAllowed"];

export function resultOf(route: string, response: Response, bytes: Uint8Array): AnyResult {
  const { status, headers } = response;
  const type = headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() ?? "";
  const text = (): string => new TextDecoder().decode(bytes);
  const unexpected = (cause?: unknown): UnexpectedResponse =>
    new UnexpectedResponse({ route, status, body: text(), cause });
  const json = (): AnyResult => attempt((): unknown => JSON.parse(text()), unexpected);

  if (!response.ok) {
    if (type !== "application/problem+json") return err(unexpected());
    return json().andThen((body) => err(isProblem(body) ? apiError(body, response) : unexpected()));
  }
  if (status === 204 || (type === "" && bytes.length === 0)) return ok();
  if (/[/+]json$/.test(type)) return json();
  // A page in place of data is a login wall or a single-page app's fallback far more often than it is the route.
  if (type === "text/html") return err(unexpected());
  return ok(/^text\/.*; charset=utf-8$/.test(headers.get("content-type") ?? "") ? text() : bytes);
}

function isProblem(body: unknown): body is Problem {
  const code = peek(body, "code");
  return typeof code === "string" && !NO_SUCH_ROUTE.includes(code);
}
