import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import compiler from "./src/compiler/index.js";
import manifest from "./package.json" with { type: "json" };

// Tests import the package by its public names, and get the source behind each.
const alias = Object.entries(manifest.exports).flatMap(([path, target]) =>
  // A worker thread needs a built file to start from, so `upshot/node` comes from the build.
  typeof target === "string" || path === "./node"
    ? []
    : {
        find: new RegExp(`^upshot${path.slice(1)}$`),
        replacement: fileURLToPath(
          new URL(target.default.replace(/dist(.*)js$/, "src$1ts"), import.meta.url),
        ),
      },
);

export default defineConfig({
  resolve: { alias },
  // Node 20 has no `using`, so it is lowered.
  oxc: { target: "node20" },
  test: {
    setupFiles: ["test/support/seed.ts"],
    // The default leaves one core idle, which is half of two.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**"],
          // A process for each file would spend half of the run on loading TypeScript, Zod and the hosts again.
          isolate: false,
          setupFiles: ["test/support/fresh-start.ts"],
          // These tests start hundreds of processes, none of which leaves loopback. Each would first parse that file.
          env: { NODE_EXTRA_CA_CERTS: "" },
        },
      },
      {
        extends: true,
        plugins: [compiler.vite()],
        test: { name: "compiled", include: ["test/core/gen.test.ts"], provide: { isCompiled: true } },
      },
      {
        extends: true,
        test: { name: "system", include: ["test/system/*.test.ts"], globalSetup: "test/support/pack.ts" },
      },
    ],
  },
});
