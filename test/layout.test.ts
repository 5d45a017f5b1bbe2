import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import ts from "typescript";
import { describe, expect, it } from "vitest";
import config from "../eslint.config.js";

const files = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".ts"));
const imports = new Map(
  files.map((file) => {
    const { importedFiles } = ts.preProcessFile(readFileSync(join("src", file), "utf8"));
    const local = importedFiles.map(({ fileName }) => fileName).filter((name) => name.startsWith("."));
    // The three types must be declared beside their namespaces, whose functions use them. That file says why.
    const followed = local.filter((name) => name !== "./namespaces.js");
    return [file, followed.map((name) => join(dirname(file), name.replace(/js$/, "ts")))];
  }),
);

/** All that a file imports, however indirectly, and even if only for a type. */
function reachedFrom(file) {
  const reached = new Set(imports.get(file));
  for (const each of reached) imports.get(each)?.forEach((next) => reached.add(next));
  return [...reached];
}

const isInCircle = (file) => reachedFrom(file).includes(file);

it("has no import circle, apart from Option, Result and AsyncResult, which turn into each other", () => {
  const isOneOfTheThree = (file) => /^core\/((async-result|option|result)(-methods)?)\.ts$/.test(file);
  expect(files.filter(isInCircle).filter((file) => !isOneOfTheThree(file))).toEqual([]);
  expect(isInCircle("core/result.ts")).toBe(true);
});

describe("the adapter", () => {
  const routesReachedFrom = (file) => reachedFrom(file).filter((each) => each.startsWith("routes/"));
  const HOSTS = ["hono", "express", "fastify"];

  it.each([
    "http/to-response.ts",
    "http/to-plain.ts",
    ...HOSTS.flatMap((host) => [`hosts/${host}/handle.ts`, `hosts/${host}/respond.ts`]),
  ])("reaches no file of routes/ from %s", (file) => {
    expect(reachedFrom(file)).toContain("http/answer.ts");
    expect(routesReachedFrom(file)).toEqual([]);
  });

  it.each(HOSTS)("gets routes/ only with mount, on %s", (host) =>
    expect(routesReachedFrom(`hosts/${host}/mount.ts`)).toContain("routes/pipeline/pipeline.ts"),
  );
});

describe("the order of the folders", () => {
  const rule = config.find(({ plugins }) => plugins?.layout);
  const { languageOptions } = config.find((each) => each.languageOptions?.parser);
  const lint = (file, text) => new Linter().verify(text, [{ ...rule, languageOptions }], `src/${file}`);

  it.each([
    ["errors/a.ts", 'import "../core/result.js";'],
    ["serialize/a.ts", 'export * from "../schema/run.js";'],
    ["http/stream/a.ts", 'import type { Route } from "../../routes/route.js";'],
    ["routes/a.ts", 'import("./pipeline/steps.js");'],
    ["hosts/hono/a.ts", 'import "../express/handle.js";'],
    ["client/a.ts", 'import { route } from "../routes/scope.js";'],
    ["core/a.ts", 'import "../index.js";'],
    ["unlisted/a.ts", "export {};"],
  ])("is broken in %s by %s", (file, text) =>
    expect(lint(file, text)).toMatchObject([{ ruleId: "layout/one-way" }]),
  );

  it.each([
    ["routes/pipeline/a.ts", 'import "../../http/stream/transfer.js";'],
    ["client/a.ts", 'import type { Route } from "../routes/route.js";'],
  ])("is kept in %s by %s", (file, text) => expect(lint(file, text)).toEqual([]));
});
