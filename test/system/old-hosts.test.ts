// The hosts' suites again, on the packed package and the older majors that people still run.
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { script } from "../support/process.js";

/** Fastify 4 takes its router's options among its own. */
const FASTIFY_4 = `
  import Fastify from "./node_modules/fastify/fastify.js";
  export default ({ routerOptions, ...options } = {}) => Fastify({ ...options, ...routerOptions });
`;

/** Express 4 never hears of a native handler's rejection, and Hono 4.6's `etag` reads a whole body before its 304. */
const WHAT_THEY_CAN_DO = "^(?!.*(a throw in the app's own route|Express's own errors|hono/etag))";

it("passes the hosts' suites on Express 4, Fastify 4 and Hono 4.6", () => {
  const folder = project("express@4", "fastify@4", "@fastify/compress@7", "hono@4.6", "@hono/node-server@2");
  for (const name of readdirSync("node_modules").filter((each) => !each.startsWith("."))) {
    const path = join(folder, "node_modules", name);
    if (!existsSync(path)) symlinkSync(resolve("node_modules", name), path);
  }
  cpSync("test", join(folder, "test"), { recursive: true });
  write(folder, {
    "fastify4.js": FASTIFY_4,
    "vitest.config.js": `export default { resolve: { alias: { fastify: import.meta.dirname + "/fastify4.js" } } };`,
  });
  const args = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--testTimeout=60000",
    "test/hosts",
    "--exclude=test/hosts/hono/**",
    "-t",
    WHAT_THEY_CAN_DO,
  ];
  expect(exec(process.execPath, args, folder, { NO_COLOR: "1" })).toEqual({
    status: 0,
    output: expect.stringMatching(/Tests +\d{3,} passed/),
  });
}, 300_000);

let tooOld;
beforeAll(() => {
  tooOld = project("fastify@4.25", "hono@4.6");
});

it.each([
  [
    "Fastify 4.25",
    'import Fastify from "fastify"; import { mount } from "upshot/fastify"; mount(Fastify(), []);',
    "needs Fastify 4.26 or later, and this is 4.25",
  ],
  [
    "Hono 4.6",
    `import { Hono } from "hono"; import { upgradeWebSocket } from "hono/cloudflare-workers"; import { websocket } from "upshot/hono";
    await new Hono().get("/", websocket(upgradeWebSocket, {})).request("/", { headers: { upgrade: "websocket" } });`,
    "websocket needs Hono 4.8 or later",
  ],
])("says which version it needs on %s", (_what, source, message) => {
  expect(exec(process.execPath, script(source), tooOld).output).toContain(message);
});
