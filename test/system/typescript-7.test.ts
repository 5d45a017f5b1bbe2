// Beside TypeScript 7, the lint plugin and the command take the same stand-ins, and ask for the same one.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, it } from "vitest";
import { projectWith } from "../migrate/project.js";
import { script } from "../support/process.js";

const LINT = `import { Linter } from "eslint";
  import upshot from "upshot/eslint";
  const code = 'import { ok } from "upshot"; [1].map(ok);';
  console.log(new Linter().verify(code, [{ ...upshot.configs.recommended, files: ["*.ts"] }], "main.ts").map(({ ruleId }) => ruleId).join());`;

/** upshot is a copy, since a link would find this repository's own TypeScript beside it. */
function onTypeScript7(standIns) {
  const folder = projectWith(
    {
      "node_modules/typescript/index.js": 'exports.version = "7.0.2";',
      "a.ts": 'import { okAsync } from "neverthrow"; export const one = okAsync(1);',
    },
    ["neverthrow", "eslint"],
  );
  for (const part of ["dist", "package.json"]) {
    cpSync(part, join(folder, "node_modules/upshot", part), { recursive: true });
  }
  mkdirSync(join(folder, "node_modules/@typescript"));
  for (const [name, source] of Object.entries(standIns)) {
    symlinkSync(resolve("node_modules", source), join(folder, "node_modules", name));
  }
  const node = (args) => spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return {
    folder,
    linted: node(script(LINT)),
    migrated: node(["node_modules/upshot/dist/migrate/cli.js", "migrate"]),
  };
}

it("asks for the same package in both tools", () => {
  const { linted, migrated } = onTypeScript7({});
  expect(linted.stderr).toContain("npm install --save-dev @typescript/typescript6");
  expect(migrated.stderr).toContain("npm install --no-save @typescript/typescript6");
});

it.each([
  ["@typescript/typescript6", "typescript"],
  ["ts-morph", "ts-morph"],
])("serves both tools with %s", (name, source) => {
  const { folder, linted, migrated } = onTypeScript7({ [name]: source });
  expect(linted).toMatchObject({ stderr: "", stdout: "upshot/no-unused-result\n" });
  expect(migrated.stdout).toMatch(/^Rewrote 1 of 1 file/);
  expect(readFileSync(join(folder, "a.ts"), "utf8")).toContain("AsyncResult.ok(1)");
});
