import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";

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

function isInCircle(file) {
  const reached = new Set(imports.get(file));
  for (const each of reached) imports.get(each)?.forEach((next) => reached.add(next));
  return reached.has(file);
}

it("has no import circle, apart from Option, Result and AsyncResult, which turn into each other", () => {
  const isOneOfTheThree = (file) => /^core\/((async-result|option|result)(-methods)?)\.ts$/.test(file);
  expect(files.filter(isInCircle).filter((file) => !isOneOfTheThree(file))).toEqual([]);
  expect(isInCircle("core/result.ts")).toBe(true);
});
