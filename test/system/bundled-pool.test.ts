import { cpSync, symlinkSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import { project, write } from "../support/packed.js";
import { run, scratch } from "../support/process.js";

let folder;
beforeAll(() => {
  folder = project("piscina@5", "webpack@5");
  write(folder, {
    "errors.js": `
      import { defineError } from "upshot";
      export class TooBig extends defineError("TooBig") {}`,
    "worker.js": `
      import { ensure, ok } from "upshot";
      import { TooBig } from "./errors.js";
      export function* double(n) {
        yield* ensure(n < 10, () => new TooBig());
        return ok(n * 2);
      }`,
    "main.js": `
      import { dirname, join } from "node:path";
      import { ok } from "upshot";
      import { runMain, workerPool } from "upshot/node";
      import { TooBig } from "./errors.js";
      runMain(async () => {
        const pool = workerPool(join(dirname(process.argv[1]), "worker.js"), { errors: [TooBig], threads: 1 });
        console.log((await pool.run("double", 2)).unwrap(), (await pool.run("double", 20)).error instanceof TooBig);
        return ok(await pool.close());
      });`,
  });
});

/** The tasks' module is called worker.js, as the pool's own file is. */
async function withEsbuild(outdir, format) {
  const options = {
    absWorkingDir: folder,
    outdir,
    bundle: true,
    minify: true,
    platform: "node",
    logLevel: "error",
  };
  const extension = format === "esm" ? ".mjs" : ".cjs";
  await build({ ...options, entryPoints: ["worker.js"], format: "esm" });
  await build({ ...options, entryPoints: ["main.js"], format, outExtension: { ".js": extension } });
  return join(folder, outdir, `main${extension}`);
}

async function withWebpack(outdir) {
  await withEsbuild(outdir, "esm");
  const webpack = promisify(createRequire(join(folder, "main.js"))("webpack"));
  const output = { path: join(folder, outdir), filename: "main.cjs" };
  const stats = await webpack({
    context: folder,
    entry: "./main.js",
    mode: "production",
    target: "node",
    output,
  });
  expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
  return join(output.path, output.filename);
}

it.each([
  ["esbuild as an ES module", () => withEsbuild("esm", "esm")],
  ["esbuild as CommonJS", () => withEsbuild("cjs", "cjs")],
  ["webpack", () => withWebpack("webpack")],
])("runs the pool of an app bundled by %s", async (_name, bundle) => {
  expect(run([await bundle()])).toEqual({ status: 0, stdout: "4 true\n", stderr: "" });
});

it("names each package that is missing where the bundle runs", async () => {
  await withEsbuild("alone", "esm");
  const elsewhere = scratch();
  cpSync(join(folder, "alone"), elsewhere, { recursive: true });
  const start = () => run([join(elsewhere, "main.mjs")], { NODE_PATH: "" }).stderr;
  expect(start()).toContain("npm install piscina");

  mkdirSync(join(elsewhere, "node_modules"));
  symlinkSync(join(folder, "node_modules/piscina"), join(elsewhere, "node_modules/piscina"));
  expect(start()).toContain("install upshot where the bundle runs");
});
