export { fallback } from "./fallback.js";
export { handle } from "./handle.js";
export { hostGuard } from "./host-guard.js";
export { mount } from "./mount.js";
export { respond } from "./respond.js";
export type { Socket } from "../../routes/websocket/connection.js";
export { type SocketInput, websocket } from "./websocket.js";

// The declarations of a user's generic wrappers name this.
export type { Responded } from "./typed-response.js";
