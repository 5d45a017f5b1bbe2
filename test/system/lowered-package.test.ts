// The package and an app as one bundle, lowered by each compiler.
import { createRequire } from "node:module";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";
import { hosts } from "../support/hosts.js";
import { project, write } from "../support/packed.js";
import { launch } from "../support/process.js";
import { ANSWERS, service, sourceOf } from "./lowered/service.js";

let folder, bundle;
const load = (name) => createRequire(join(folder, "package.json"))(name);

beforeAll(async () => {
  folder = project("@swc/core@1", "@babel/core@7", "@babel/preset-env@7");
  const url = await hosts.Hono.start(service());
  const contents = `${sourceOf("checks.ts")}; runChecks("${url}").then((answers) => console.log(JSON.stringify(answers)));`;
  const stdin = { contents, loader: "ts", resolveDir: folder };
  bundle = buildSync({ stdin, bundle: true, target: "es2022", write: false }).outputFiles[0].text;
});

const swc = (target) => load("@swc/core").transformSync(bundle, { jsc: { target } }).code;
const babel = (targets) =>
  load("@babel/core").transformSync(bundle, {
    cwd: folder,
    compact: true,
    presets: [["@babel/preset-env", { targets }]],
  }).code;

/** SWC's plain generators are out of reach, so there a `finally` that waits is cut short, and says so. */
const IN_ES5 = {
  "an async body's finally, on an Err": expect.stringContaining("a lowered finally lost an Err"),
};

it.each([
  ["tsc to ES2016", () => ts.transpile(bundle, { target: ts.ScriptTarget.ES2016 }), {}],
  ["esbuild to ES2016", () => transformSync(bundle, { target: "es2016" }).code, {}],
  ["SWC to ES2016", () => swc("es2016"), {}],
  ["SWC to ES5", () => swc("es5"), IN_ES5],
  ["Babel to Chrome 54", () => babel("chrome 54"), {}],
  ["Babel to ES5", () => babel("ie 11"), {}],
])("works when lowered by %s", async (name, lower, limits) => {
  const code = lower();
  expect(code).not.toMatch(/async function ?\*/);
  write(folder, { [`${name}.cjs`]: code });
  const { match } = await launch(process.execPath, [join(folder, `${name}.cjs`)], /^\{.*\}$/m);
  expect(JSON.parse(match)).toEqual({ ...ANSWERS, ...limits });
});
