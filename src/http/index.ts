export { Unauthorized, apiKey, bearer } from "./credentials.js";
export type { ErrorMap, ErrorRule } from "./error-map.js";
export { type Guard, type GuardInput, guard } from "./guard.js";
export { type OpenApiDocument, type OpenApiOptions, openapi } from "./openapi.js";
export type { RequestEvent, ResponseOptions } from "./options.js";
export type { MountOptions } from "./pipeline.js";
export type { Problem } from "./problem.js";
export type { FieldError } from "./refusals.js";
export { type Reply, type ReplyOptions, reply } from "./reply.js";
export type { Told } from "./contract.js";
export type { HandlerInput, Route } from "./route.js";
export { type Scope, resource, route, scope } from "./scope.js";
export { type ToResponseOptions, toResponse } from "./to-response.js";
export { type HealthCheck, type HealthOptions, health } from "./health.js";
export {
  type RateLimit,
  type RateLimitOptions,
  RateLimited,
  RateLimiterDown,
  rateLimit,
} from "./rate-limit.js";
