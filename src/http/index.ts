export type { ErrorMap, ErrorRule } from "./error-map.js";
export type { RequestEvent, ResponseOptions } from "./options.js";
export type { Problem } from "./problem.js";
export { type Reply, type ReplyOptions, reply } from "./reply.js";
export { type ToResponseOptions, toResponse } from "./to-response.js";
