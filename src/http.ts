export { Unauthorized, apiKey, bearer } from "./routes/builtins/credentials.js";
export type { ErrorMap, ErrorRule } from "./http/error-map.js";
export type { ErrorMapFor } from "./http/handler.js";
export { type Guard, type GuardInput, guard } from "./routes/guard.js";
export { type OpenApiDocument, type OpenApiOptions, openapi } from "./routes/openapi/document.js";
export type { RequestEvent, ResponseOptions } from "./http/options.js";
export type { MountOptions } from "./routes/pipeline/pipeline.js";
export type { Problem } from "./http/problem.js";
export type { FieldError } from "./http/refusals.js";
export { type Reply, type ReplyOptions, reply } from "./http/reply.js";
export { toPlain } from "./http/to-plain.js";
export type { Told } from "./http/declared-errors.js";
export type { HandlerInput } from "./routes/input.js";
export type { Route } from "./routes/route.js";
export { type Scope, resource, route, scope } from "./routes/scope.js";
export { type ToResponseOptions, toResponse } from "./http/to-response.js";
export { type HealthCheck, type HealthOptions, health } from "./routes/builtins/health.js";
export {
  type RateLimit,
  type RateLimitOptions,
  RateLimited,
  RateLimiterDown,
  rateLimit,
} from "./routes/builtins/rate-limit.js";

// The declarations of a user's generic wrappers name these.
export type { EventErrorOf, EventOf } from "./http/stream/event-feed.js";
export type { ToPlain } from "./http/to-plain.js";
export type { ToResponse } from "./http/to-response.js";
export type { Bytes } from "./http/reply.js";
export type { SentAsText, SentInBody, SentInHeaders, SentInQuery } from "./routes/client-values.js";
export type { ClientOutput, RouteOf } from "./routes/contract.js";
export type { AddedContext } from "./routes/guard.js";
export type { JoinedPath } from "./routes/path.js";
export type { ResourceFunction } from "./routes/resource.js";
export type { RouteFunction, ScopeFunction } from "./routes/scope.js";
