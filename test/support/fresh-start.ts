// Test files share a process and the packages that it has loaded. Each still gets its own copy of src/ and of these
// helpers, and the globals as they were.
import { afterAll, vi } from "vitest";

vi.resetModules();

// @hono/node-server replaces these.
const replaced = ["Request", "Response"].map((name) => [name, globalThis[name]]);

afterAll(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
  for (const [name, value] of replaced) Object.defineProperty(globalThis, name, { value });
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description?.startsWith("upshot.")) delete globalThis[key];
  }
});
