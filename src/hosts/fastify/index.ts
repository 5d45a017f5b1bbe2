export { fallback } from "./fallback.js";
export { handle } from "./handle.js";
export { hostGuard } from "./host-guard.js";
export { mount } from "./mount.js";
export { respond } from "./respond.js";
