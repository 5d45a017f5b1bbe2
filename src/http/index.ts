export { Unauthorized, apiKey, bearer } from "./builtins/credentials.js";
export type { ErrorMap, ErrorRule } from "./response/error-map.js";
export { type Guard, type GuardInput, guard } from "./routes/guard.js";
export { type OpenApiDocument, type OpenApiOptions, openapi } from "./openapi/document.js";
export type { RequestEvent, ResponseOptions } from "./response/options.js";
export type { MountOptions } from "./pipeline/pipeline.js";
export type { Problem } from "./response/problem.js";
export type { FieldError } from "./response/refusals.js";
export { type Reply, type ReplyOptions, reply } from "./response/reply.js";
export { toPlain } from "./response/to-plain.js";
export type { Told } from "./response/told.js";
export type { HandlerInput } from "./routes/input.js";
export type { Route } from "./routes/route.js";
export { type Scope, resource, route, scope } from "./routes/scope.js";
export { type ToResponseOptions, toResponse } from "./response/to-response.js";
export { type HealthCheck, type HealthOptions, health } from "./builtins/health.js";
export {
  type RateLimit,
  type RateLimitOptions,
  RateLimited,
  RateLimiterDown,
  rateLimit,
} from "./builtins/rate-limit.js";

// The declarations of a user's generic wrappers name these.
export type { EventErrorOf, EventOf } from "./response/event-feed.js";
export type { Bytes } from "./response/reply.js";
export type { SentAsText, SentInBody, SentInHeaders, SentInQuery } from "./routes/carried.js";
export type { ClientOutput, RouteOf } from "./routes/contract.js";
export type { AddedContext } from "./routes/guard.js";
export type { JoinedPath } from "./routes/path.js";
export type { ResourceFunction } from "./routes/resource.js";
export type { RouteFunction, ScopeFunction } from "./routes/scope.js";
