export { fallback } from "./fallback.js";
export { handle } from "./handle.js";
export { hostGuard } from "./host-guard.js";
export { mount } from "./mount.js";
export type { Socket } from "../../routes/websocket/connection.js";
export { type SocketInput, websocket } from "./websocket.js";
