// The packed lint plugin under Oxlint and ESLint 8, set up with the very files that the manual shows.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { exec, install, npmProject, packed, write } from "../support/packed.js";
import { scratch } from "../support/process.js";

/** The blocks of the page that start with a file's name in a comment. */
function filesOfManual(...names) {
  const blocks = readFileSync("docs/eslint.md", "utf8").matchAll(/```\w+\n\/\/ (\S+)\n([^]*?)```/g);
  const files = new Map(Array.from(blocks, ([, name, text]) => [name, text]));
  return Object.fromEntries(names.map((name) => [name, files.get(name)]));
}

const PROGRAM = {
  "tsconfig.json":
    '{ "compilerOptions": { "strict": true, "module": "nodenext", "types": [] }, "include": ["src"] }',
  "src/store.ts": 'import { type Result, ok } from "upshot";\nexport const save = (): Result<1, 2> => ok(1);',
  // Neither a byte order mark, nor wide characters, nor Windows line ends may shift a position.
  "src/main.ts": [
    '\uFEFFimport { save } from "./store.js"; // 🎉',
    "save();",
    "if (!save().toAsync().isErr()) console.log(save().isOk());",
    "console.log(save().unwrap());",
  ].join("\r\n"),
};
const FINDINGS = ["main.ts:2 no-unused-result", "main.ts:3 no-unawaited-check", "main.ts:4 no-unwrap"];

function lint(folder, linter, ...args) {
  const { status, output } = exec(join(folder, "node_modules/.bin", linter), ["-f", "unix", ...args], folder);
  const found = output.matchAll(/(\w+\.\w+:\d+):.*\/upshot[(/]([\w-]+)/g);
  return { status, output, findings: Array.from(found, ([, place, rule]) => `${place} ${rule}`).sort() };
}

function expectWrappedCheck(folder, linter) {
  write(folder, {
    "src/wrapped.ts": `import { err } from "upshot";
      console.log(err(new RangeError()).context("saving").isErrAnd((e) => e instanceof RangeError));`,
  });
  expect(lint(folder, linter, "src/wrapped.ts")).toMatchObject({
    status: 1,
    findings: ["wrapped.ts:2 no-wrapped-check"],
  });
}

function expectStrictRules(folder, linter) {
  const config = linter === "oxlint" ? ".oxlintrc.json" : ".eslintrc.json";
  const strict = '"rules": { "upshot/require-tag": "error", "upshot/no-untyped-result": "error",';
  const start = "\uFEFFimport { save } from './store.js' // 🎉\r\nJSON.stringify({ saved: save() })\r\n";
  write(folder, {
    "strict.json": filesOfManual(config)[config].replace('"rules": {', strict),
    "src/strict.ts": `${start}export class Gone extends Error {}`,
  });
  onTestFinished(() => rmSync(join(folder, "src/strict.ts")));
  const findings = (...args) => lint(folder, linter, "-c", "strict.json", ...args, "src/strict.ts").findings;
  expect(findings()).toEqual(["strict.ts:2 no-untyped-result", "strict.ts:3 require-tag"]);
  findings("--fix");
  expect(readFileSync(join(folder, "src/strict.ts"), "utf8")).toBe(
    `${start}export class Gone extends Error {\r\n  get _tag(): 'Gone' {\r\n    return 'Gone'\r\n  }\r\n}`,
  );
}

describe("Oxlint, in a project on TypeScript 7", () => {
  let folder;
  beforeAll(() => {
    folder = npmProject("oxlint@1", "typescript@7");
    write(folder, { ...PROGRAM, ...filesOfManual(".oxlintrc.json") });
  });

  it("says which compiler to add, and then reports with each rule, in a Vue file too", () => {
    expect(exec(join(folder, "node_modules/.bin/oxlint"), ["src"], folder)).toEqual({
      status: 1,
      output: expect.stringContaining("@typescript/typescript6"),
    });
    install(folder, "@typescript/typescript6@6");
    write(folder, {
      "src/page.vue":
        '<template><p /></template>\n<script setup lang="ts">\nimport { save } from "./store.js";\nsave();\n</script>',
    });
    expect(lint(folder, "oxlint", "src")).toMatchObject({
      status: 1,
      findings: [...FINDINGS, "page.vue:4 no-unused-result"],
    });
  });

  it("finds a check under a context", () => expectWrappedCheck(folder, "oxlint"));

  it("runs the strict rules, and adds a tag", () => expectStrictRules(folder, "oxlint"));
});

describe("a CommonJS project on TypeScript 5.4", () => {
  const folder = scratch();
  beforeAll(() => {
    const plugin = ["eslint-plugin-upshot/package.json", "eslint-plugin-upshot/index.js"];
    write(folder, {
      "package.json": "{}",
      ...PROGRAM,
      ...filesOfManual(".oxlintrc.json", ".eslintrc.json", ...plugin),
    });
    const linters = ["oxlint@1", "eslint@8", "@typescript-eslint/parser@7", "./eslint-plugin-upshot"];
    install(folder, packed(), "typescript@5.4", ...linters);
  });

  it("is linted by Oxlint", () =>
    expect(lint(folder, "oxlint", "src")).toMatchObject({ status: 1, findings: FINDINGS }));

  it("is linted by ESLint 8 with an .eslintrc", () =>
    expect(lint(folder, "eslint", "--ext", ".ts", "src")).toMatchObject({ status: 1, findings: FINDINGS }));

  it.each(["oxlint", "eslint"])("has a check under a context found by %s", (linter) =>
    expectWrappedCheck(folder, linter),
  );

  it.each(["oxlint", "eslint"])("has the strict rules run, and a tag added, by %s", (linter) =>
    expectStrictRules(folder, linter),
  );
});
