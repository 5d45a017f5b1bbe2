export { type Client, type ClientOptions, createClient } from "./client.js";
export { type ApiError, CallFailed, NetworkError, UnexpectedResponse } from "./errors.js";
export { fromPlain } from "./from-plain.js";
