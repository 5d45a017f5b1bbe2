// What joining the source's files must not cost: the way back to the source, the names, and tree shaking.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";

let folder;
beforeAll(() => void (folder = project("hono@4")));

const FORMS = [
  ["an ES module", []],
  ["CommonJS", ["--no-experimental-require-module"]],
];

it.each(FORMS)("maps a frame of %s to its line in the packed source", (_form, flags) => {
  const source = 'require("upshot").ok(1).map(() => console.log(new Error().stack))';
  const { output } = exec(process.execPath, [...flags, "--enable-source-maps", "-e", source], folder);
  const [, file, line] = /\((\S+upshot\/src\/core\/result\.ts):(\d+)/.exec(output) ?? expect.fail(output);
  expect(readFileSync(file, "utf8").split("\n")[line - 1].trim()).toBe("return ok(f(this.value));");
});

it.each(FORMS)("keeps the name of each exported class in %s", (_form, flags) => {
  const source = `["", "/http", "/client", "/node"]
    .flatMap((entry) => Object.entries(require("upshot" + entry)))
    .filter(([, value]) => value.prototype instanceof Error && !value.prototype.hasOwnProperty("_families"))
    .map(([name, value]) => name === value.name || value.name).join()`;
  expect(exec(process.execPath, [...flags, "-p", source], folder).output).toMatch(/^(true,){10,}true$/);
});

it("leads an editor from a call to its definition in the source", () => {
  const text = 'import { retry } from "upshot"; retry;';
  const file = join(folder, "main.ts");
  write(folder, { "main.ts": text });
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, types: [] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (name) =>
      existsSync(name) ? ts.ScriptSnapshot.fromString(readFileSync(name, "utf8")) : undefined,
  });
  const [{ fileName, textSpan }] = service.getDefinitionAtPosition(file, text.lastIndexOf("retry"));
  const place = service.getSourceMapper().tryGetSourcePosition({ fileName, pos: textSpan.start });
  expect(place.fileName).toMatch(/upshot\/src\/.*retry\.ts$/);
  expect(readFileSync(place.fileName, "utf8").slice(place.pos)).toMatch(/^retry</);
});

it.each([
  ["upshot", "ok", ["Thrown", "TimedOut", "Rollback", "MalformedData", "redacted", "lowered finally"]],
  ["upshot", "defineError", ["unwrapOr", "redacted"]],
  ["upshot/hono", "handle", ["multipart", "makeScope", "expectedOf", "operationId"]],
  ["upshot/client", "fromPlain", ["text/event-stream", "UnexpectedResponse"]],
])("lets a bundler take from %s only what %s needs", (entry, name, unneeded) => {
  const bundle = (contents) =>
    buildSync({ stdin: { contents, resolveDir: folder }, bundle: true, format: "esm", write: false })
      .outputFiles[0].text;
  const [whole, part] = [
    bundle(`export * from "${entry}"; export * from "upshot/http";`),
    bundle(`export { ${name} } from "${entry}";`),
  ];
  expect(unneeded.filter((text) => !whole.includes(text) || part.includes(text))).toEqual([]);
});
