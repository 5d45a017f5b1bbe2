import { Aborted } from "../errors/aborted.js";
import { type FamilyMember, defineError, errorFamily } from "../errors/define.js";
import { type TaggedError, define } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";
import type { Problem } from "../http/problem.js";
import type { FieldError } from "../http/refusals.js";

const CallFailedFamily = errorFamily("CallFailed");

/**
 * The family of every failure that no route or guard declared: a `NetworkError`, an `UnexpectedResponse`, and the codes
 * that the server has built in. One arm of `matchError` takes them all, and a route's own errors still need theirs.
 */
export const CallFailed: abstract new (aFamilyIsAbstract: never) => CallFailed = CallFailedFamily;
// It is no class, or `instanceof` would narrow to the two classes that extend it, and leave out the built-in codes.
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an alias would be the type that they extend
export interface CallFailed extends FamilyMember<"CallFailed"> {}

/** The status of each code that the server answers with by itself. */
const BUILT_IN = {
  MalformedRequest: 400,
  PayloadTooLarge: 413,
  UnsupportedMediaType: 415,
  ValidationFailed: 422,
  InternalError: 500,
  ShuttingDown: 503,
  TimedOut: 504,
} as const;

type BuiltInCode = keyof typeof BUILT_IN;

/** A route may use such a code too. With another status or with data, it is the route's own. */
type BuiltIn = { [Code in BuiltInCode]: [Code, (typeof BUILT_IN)[Code], undefined] }[BuiltInCode];

/** No whole answer came: the connection failed or was cut, or the call was aborted. The `cause` says which. */
export class NetworkError extends defineError("NetworkError", {
  family: CallFailedFamily,
  message: (f: { route: string }) => `${f.route} got no answer`,
}) {}

/** The answer is none that the route gives: a proxy's error page, say, or a route that is not there. `body` is its first 65,536 characters. */
export class UnexpectedResponse extends defineError("UnexpectedResponse", {
  family: CallFailedFamily,
  message: (f: { route: string; status: number; body: string }) =>
    `${f.route} got an unexpected ${f.status} response`,
}) {}

/**
 * An error that the server answered with. Its tag is the problem's `code`, and its family is `ApiError`. One with a
 * built-in code is a `CallFailed` as well.
 */
export interface ApiError<
  Code extends string = string,
  Status = number,
  Data = unknown,
> extends FamilyMember<"ApiError"> {
  readonly _tag: Code;
  /** Exists in types only. */
  readonly "~families": FamilyMember<"ApiError">["~families"] &
    ([Code, Status, Data] extends BuiltIn ? CallFailed["~families"] : unknown);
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
  const isBuiltIn = peek(BUILT_IN, code) === status && data === undefined;
  // The codes are known only to the types, so there is no class for each.
  const error = Reflect.construct(
    Error,
    [detail ?? title],
    isBuiltIn ? CallFailed : ApiErrorFamily,
  ) as TaggedError;
  // Where both have an arm, `ApiError` is left with the errors that a route declared.
  if (isBuiltIn) define(error, "_families", ["CallFailed", "ApiError"]);
  return Object.assign(error, { _tag: code, name: code, status, data, errors, headers });
}
