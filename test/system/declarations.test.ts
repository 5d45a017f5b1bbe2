// Every type that is inferred from the package can be written to a user's `.d.ts`.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, packed, project, write } from "../support/packed.js";
import { scratch } from "../support/process.js";

const OPTIONS = {
  strict: true,
  target: "es2022",
  composite: true,
  outDir: "dist",
  skipLibCheck: true,
  types: [],
};
const manifest = (name, dependencies) =>
  JSON.stringify({
    name,
    type: "module",
    exports: "./dist/index.js",
    dependencies: { upshot: `file:${packed()}`, ...dependencies },
  });

const workspaceFiles = () => ({
  "package.json": "{}",
  "pnpm-workspace.yaml": "packages: [server, web]",
  "server/package.json": manifest("server", { zod: "4" }),
  "server/tsconfig.json": JSON.stringify({ compilerOptions: { ...OPTIONS, module: "nodenext" } }),
  "server/index.ts": `
    import { defineError, err, ok } from "upshot";
    import { reply, route } from "upshot/http";
    import { z } from "zod";

    export class Gone extends defineError("Gone") {}
    export const routes = [
      route("PUT /:id", { body: z.object({ at: z.date() }), errors: { Gone: 404 }, handler: ({ params }) => (params.id ? ok(reply.created(1)) : err(new Gone())) }),
      route("GET /", { handler: () => ok("hi") }),
    ];`,
  "web/package.json": manifest("web", { server: "workspace:*" }),
  "web/tsconfig.json": JSON.stringify({
    compilerOptions: { ...OPTIONS, module: "esnext", moduleResolution: "bundler" },
    references: [{ path: "../server" }],
  }),
  "web/index.ts": `
    import type { routes } from "server";
    import { createClient } from "upshot/client";

    export const api = createClient<typeof routes>("");
    export const save = (id: string) => api("PUT /:id", { params: { id }, body: { at: new Date() } });`,
});

let folder, workspace;
beforeAll(() => {
  folder = project(
    ...[
      "ts5.4@npm:typescript@5.4",
      "ts6@npm:typescript@6",
      "ts7@npm:typescript@7",
      "pnpm@10",
      "@types/node@20",
    ],
    ...["zod@4", "fp-ts@2", "neverthrow@8", "ts-pattern@5", "hono@4", "fastify@5", "@types/express@5"],
  );
  cpSync("test/system/declarations", folder, { recursive: true });
  workspace = scratch();
  write(workspace, workspaceFiles());
  const { status, output } = exec(
    join(folder, "node_modules/.bin/pnpm"),
    ["install", "--prefer-offline"],
    workspace,
  );
  expect(status, output).toBe(0);
});

describe.each(["5.4", "6", "7"])("TypeScript %s", (version) => {
  const tsc = (cwd, ...args) =>
    exec(process.execPath, [join(folder, `node_modules/ts${version}/bin/tsc`), ...args], cwd);
  const CLEAN = { status: 0, output: "" };

  it("writes the declarations of generic wrappers, and reads them back", () => {
    const flags = "--strict --target es2022 --module nodenext --types node".split(" ");
    const emit = ["--skipLibCheck", "--declaration", "--outDir", "out", "core.ts", "http.ts"];
    expect(tsc(folder, ...flags, ...emit)).toEqual(CLEAN);
    // A recursive type that has no name would silently be cut off with `any`.
    expect(readFileSync(join(folder, "out/core.d.ts"), "utf8")).not.toMatch(/\bany\b(?!:)/);
    // The peers' own declarations are not ours to answer for, and some need a later compiler.
    const { output } = tsc(folder, ...flags, "--noEmit", "out/core.d.ts", "out/http.d.ts");
    expect(output.split("\n").filter((line) => /^(out|error)/.test(line))).toEqual([]);
  });

  it("writes a client's in a pnpm workspace, whose bundler package refers to a nodenext one", () => {
    expect(tsc(workspace, "--build", "--force", "web")).toEqual(CLEAN);
  });
});
