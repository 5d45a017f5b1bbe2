import { expectType } from "tsd";
import { type AsyncResult, type Result, type TimedOut, matchError, ok } from "upshot";
import { type ApiError, CallFailed, createClient } from "upshot/client";
import { route } from "upshot/http";
import { z } from "zod";
import type { NotFound } from "../errors/fixtures.js";

declare const save: () => Result<number, NotFound>;
declare const slow: () => Result<number, TimedOut>;
export const routes = [route("POST /", { body: z.string(), errors: { NotFound: 404 }, handler: save }), route("GET /slow", { errors: { TimedOut: 503 }, handler: slow })];
const api = createClient<typeof routes>("");
const posted = api("POST /", { body: "" });
const error = await posted.unwrapErr();

type Undeclared = "InternalError" | "TimedOut" | "MalformedRequest" | "ValidationFailed" | "PayloadTooLarge" | "UnsupportedMediaType" | "NetworkError" | "UnexpectedResponse";
matchError(error, { NotFound: () => 0, CallFailed: ({ _tag }) => expectType<Undeclared>(_tag) });
matchError(error, { NotFound: () => 0, ValidationFailed: ({ errors }) => errors, CallFailed: () => 0 });
// @ts-expect-error a route's own error still needs its arm
matchError(error, { CallFailed: () => 0 });
// @ts-expect-error also where it has a built-in code with another status
matchError(await api("GET /slow").unwrapErr(), { CallFailed: () => 0 });

const recovered = posted.catchTag("CallFailed", () => ok(0));
expectType<AsyncResult<number, ApiError<"NotFound", 404, undefined>>>(recovered);
// @ts-expect-error a built-in code is one too, and has no route
if (error instanceof CallFailed) error.route;

export const widen = <Code extends string>(one: ApiError<Code, 500, undefined>, bug: ApiError<"InternalError", 500, undefined>): ApiError[] => [one, bug];
