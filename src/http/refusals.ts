// The failures that the pipeline finds by itself. They are ordinary tagged errors with an error map of their own.
import { defineError, errorFamily } from "../errors/define.js";
import type { ErrorMap } from "./error-map.js";

/** One field that its schema refused. */
export interface FieldError {
  readonly in: "params" | "query" | "headers" | "body";
  /** A JSON Pointer into that part, such as `/items/0/quantity`. */
  readonly pointer: string;
  readonly detail: string;
}

export class Refusal extends errorFamily("Refusal") {}

const refusal = { family: Refusal, stack: false, message: (f: { message: string }): string => f.message };

export class MalformedRequest extends defineError("MalformedRequest", refusal) {}
export class PayloadTooLarge extends defineError("PayloadTooLarge", refusal) {}
export class UnsupportedMediaType extends defineError("UnsupportedMediaType", refusal) {}
export class RouteNotFound extends defineError("RouteNotFound", {
  ...refusal,
  message: "no route has this path",
}) {}

export class MethodNotAllowed extends defineError("MethodNotAllowed", {
  ...refusal,
  message: (f: { allow: string }) => `this path takes only ${f.allow}`,
}) {}

/** Its tag is the `code` that the client gets. Its family tells it from the `ValidationFailed` of `validate`. */
export class InvalidRequest extends defineError("ValidationFailed", {
  ...refusal,
  message: (_: { fields: readonly FieldError[] }) => "the request does not match its schema",
}) {}

export class RequestTimedOut extends defineError("TimedOut", {
  ...refusal,
  message: (f: { ms: number }) => `no answer within ${f.ms} ms`,
}) {}

export const REFUSALS = {
  MalformedRequest: 400,
  RouteNotFound: 404,
  MethodNotAllowed: { status: 405, headers: ({ allow }: MethodNotAllowed) => ({ allow }) },
  PayloadTooLarge: 413,
  UnsupportedMediaType: 415,
  ValidationFailed: 422,
  TimedOut: 504,
} as const satisfies ErrorMap;
