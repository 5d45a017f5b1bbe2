import { Aborted } from "../errors/aborted.js";
import { type FamilyMember, defineError, errorFamily } from "../errors/define.js";
import type { TaggedError } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";
import type { Problem } from "../http/response/problem.js";
import type { FieldError } from "../http/response/refusals.js";

/** No whole answer came: the connection failed or was cut, or the call was aborted. The `cause` says which. */
export class NetworkError extends defineError("NetworkError", {
  message: (f: { route: string }) => `${f.route} got no answer`,
}) {}

/** The answer is none that the route gives: a proxy's error page, say, or a route that is not there. `body` is its first 64 KiB. */
export class UnexpectedResponse extends defineError("UnexpectedResponse", {
  message: (f: { route: string; status: number; body: string }) =>
    `${f.route} got an unexpected ${f.status} response`,
}) {}

/** An error that the server answered with. Its tag is the problem's `code`, and its family is `ApiError`. */
export interface ApiError<
  Code extends string = string,
  Status = number,
  Data = unknown,
> extends FamilyMember<"ApiError"> {
  readonly _tag: Code;
  readonly status: Status;
  /** The fields that the route exposes. */
  readonly data: Data;
  /** The bad fields of a 422, and otherwise empty. */
  readonly errors: readonly FieldError[];
  /** The response's headers, such as `Retry-After`. */
  readonly headers: Headers;
}

class ApiErrorFamily extends errorFamily("ApiError") {}

export function networkError(route: string, thrown: unknown, signal: AbortSignal | null): NetworkError {
  return new NetworkError({ route, cause: signal?.aborted ? new Aborted({ cause: signal.reason }) : thrown });
}

export function isProblem(body: unknown): body is Problem {
  return typeof peek(body, "code") === "string";
}

export function apiError(
  { code, title, detail, data, errors = [] }: Problem,
  status: number,
  headers: Headers,
): TaggedError {
  // The codes are known only to the types, so there is no class for each.
  const error: TaggedError = Reflect.construct(Error, [detail ?? title], ApiErrorFamily) as ApiErrorFamily;
  return Object.assign(error, { _tag: code, name: code, status, data, errors, headers });
}
