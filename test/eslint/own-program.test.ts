// One Linter lives through each test, as in an editor, and its parser gives no program.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { expect, it, onTestFinished } from "vitest";

const compilerOptions = { strict: true, module: "preserve", lib: ["es5"], types: [] };
const FALLIBLE = 'export declare function save(): import("upshot").Result<1, 2>;';
const SURE = "export declare function save(): 1;";
const DROPS = 'import { save } from "./store"; save();';

function project(files) {
  const folder = mkdtempSync(join(tmpdir(), "upshot-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  };
  const all = { "tsconfig.json": { compilerOptions }, "node_modules/.keep": "", ...files };
  for (const [name, content] of Object.entries(all)) write(name, content);
  const install = () =>
    symlinkSync(
      dirname(createRequire(import.meta.url).resolve("upshot/package.json")),
      join(folder, "node_modules/upshot"),
    );
  const linter = new Linter({ cwd: folder });
  const config = [ts.configs.base, { ...upshot.configs.recommended, files: ["**/*.{ts,js}"] }];
  const flagged = (name, code) =>
    linter
      .verify(code, config, join(folder, name))
      .map((each) => code.slice(each.column - 1, each.endColumn - 1));
  return { folder, write, install, flagged };
}

function installed(files) {
  const made = project(files);
  made.install();
  return made;
}

it("reads the text that is being edited, and other files as they were saved", () => {
  const { flagged } = installed({ "store.ts": FALLIBLE, "main.ts": DROPS });
  expect(flagged("main.ts", DROPS)).toEqual(["save()"]);
  expect(flagged("main.ts", `/* 🎉 */ ${DROPS} (save().unwrap());`)).toEqual(["save()", "unwrap"]);
  expect(flagged("store.ts", `${SURE} save();`)).toEqual([]);
  expect(flagged("main.ts", DROPS)).toEqual(["save()"]);
});

it("follows files that are made, changed and removed, and a package that is installed", () => {
  const { folder, write, install, flagged } = project({ "main.ts": DROPS });
  expect(flagged("main.ts", DROPS)).toEqual([]);
  write("store.ts", FALLIBLE);
  expect(flagged("main.ts", DROPS)).toEqual([]);
  install();
  expect(flagged("main.ts", DROPS)).toEqual(["save()"]);
  write("store.ts", SURE);
  expect(flagged("main.ts", DROPS)).toEqual([]);
  write("globals.d.ts", FALLIBLE.replace("export ", ""));
  expect(flagged("main.ts", "save();")).toEqual(["save()"]);
  rmSync(join(folder, "globals.d.ts"));
  expect(flagged("main.ts", "save();")).toEqual([]);
});

it("follows the tsconfig and what it extends, and says when one is broken", () => {
  const code = 'import { save } from "@store"; save();';
  const files = { "tsconfig.json": { extends: "./base.json" }, "base.json": { compilerOptions } };
  const { write, flagged } = installed({ ...files, "store.ts": FALLIBLE });
  expect(flagged("main.ts", code)).toEqual([]);
  write("base.json", "{ broken");
  expect(() => flagged("main.ts", code)).toThrow(/cannot read .*tsconfig.json: /);
  write("base.json", { compilerOptions: { ...compilerOptions, paths: { "@store": ["./store.ts"] } } });
  expect(flagged("main.ts", code)).toEqual(["save()"]);
});

it("takes the options of the referenced project that has the file, with nothing built", () => {
  const code = 'import { save } from "@store"; save();';
  const { flagged } = installed({
    "tsconfig.json": { files: [], references: [{ path: "./lib" }, { path: "./tsconfig.app.json" }] },
    "tsconfig.app.json": {
      compilerOptions: { ...compilerOptions, paths: { "@store": ["./lib/store.ts"] } },
      include: ["app"],
      references: [{ path: "./lib" }],
    },
    "lib/tsconfig.json": { compilerOptions: { ...compilerOptions, composite: true, outDir: "out" } },
    "lib/store.ts": FALLIBLE,
    "app/main.ts": code,
  });
  expect(flagged("app/main.ts", code)).toEqual(["save()"]);
});

it("checks files that the tsconfig leaves out, JavaScript too", () => {
  const { flagged } = installed({
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "store.ts": FALLIBLE,
  });
  expect([flagged("main.ts", DROPS), flagged("script.js", DROPS)]).toEqual([["save()"], ["save()"]]);
});

it("sees a change when a file is linted again after a long run", () => {
  const names = Array.from({ length: 30 }, (_, index) => `${index}.ts`);
  const { write, flagged } = installed({
    "store.ts": FALLIBLE,
    ...Object.fromEntries(names.map((name) => [name, DROPS])),
  });
  expect(names.flatMap((name) => flagged(name, DROPS))).toHaveLength(30);
  write("store.ts", SURE);
  expect(flagged("7.ts", DROPS)).toEqual([]);
});
