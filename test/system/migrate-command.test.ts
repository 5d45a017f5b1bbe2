// The command as a user runs it: arguments, set-ups, files on disk, and what it prints.
import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readFileSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { OPTIONS, projectWith } from "../migrate/project.js";

const BEFORE = 'import { okAsync } from "neverthrow";\nexport const one = okAsync(1);\n';
const AFTER = 'import { AsyncResult } from "upshot";\nexport const one = AsyncResult.ok(1);\n';
const tsconfig = (rest = {}, options = {}) =>
  JSON.stringify({ compilerOptions: { ...OPTIONS, lib: ["es2018"], ...options }, ...rest });

function upshot(folder, ...args) {
  return spawnSync(process.execPath, [resolve("dist/migrate/cli.js"), ...args], {
    cwd: folder,
    encoding: "utf8",
  });
}

function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
}

describe("the arguments", () => {
  it("explains itself", () => {
    expect(upshot(".", "migrate", "--help")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("--dry-run"),
    });
  });

  it.each([
    [["migrate", "--dryrun"], "There is no option --dryrun."],
    [["migrate", "--dry-run=false"], "There is no option --dry-run=false."],
    [["migrat"], "There is no command migrat."],
    [["migrate", "a.json", "b.json"], "b.json is a second"],
    [["migrate", "nowhere.json"], "There is no nowhere.json."],
    [["migrate", "package.json/x"], "There is no package.json/x."],
    [["migrate", "package.json"], "package.json is not a tsconfig."],
    [["migrate", "."], "There is no tsconfig.json."],
  ])("refuses %j", (args, message) => {
    expectRefusal(
      upshot(join(projectWith({ "empty/package.json": '{ "name": "a" }' }), "empty"), ...args),
      message,
    );
  });
});

describe("a set-up that cannot work", () => {
  const fake = (name, code) => ({ [`node_modules/${name}/index.js`]: code });

  it.each([
    ["a tsconfig that does not parse", { "tsconfig.json": "{\n compilerOptions }" }, "tsconfig.json:2"],
    ["a missing base", { "tsconfig.json": '{ "extends": "./base.json" }' }, "base.json"],
    [
      "a missing reference",
      { "tsconfig.json": '{ "files": [], "references": [{ "path": "lib" }] }' },
      'There is no lib. The "references" of tsconfig.json name it.',
    ],
    ["a missing file", { "tsconfig.json": '{ "files": ["gone.ts"] }' }, "Cannot read gone.ts: ENOENT"],
    [
      "no neverthrow",
      { "tsconfig.json": tsconfig() },
      "a.ts imports neverthrow, but TypeScript cannot find it",
    ],
  ])("is refused with its cause: %s", (_title, files, message) => {
    const folder = projectWith({ "a.ts": BEFORE, ...files }, ["typescript"]);
    expectRefusal(upshot(folder, "migrate"), message);
    expect(readFileSync(join(folder, "a.ts"), "utf8")).toBe(BEFORE);
  });

  it.each([
    [
      "7.0.2",
      'exports.ts = { version: "4.9.5" };',
      "has no compiler API, and ts-morph is too old.\nRun this, and try again: npm install --no-save ts-morph@latest",
    ],
    [
      "4.9.5",
      'throw new Error("broken");',
      "is too old, and ts-morph does not load (broken).\nRun this, and try again: npm install --save-dev typescript@5",
    ],
  ])("says what to install beside TypeScript %s", (version, morph, message) => {
    const files = { ...fake("typescript", `exports.version = "${version}";`), ...fake("ts-morph", morph) };
    expectRefusal(upshot(projectWith(files, []), "migrate"), message);
  });

  it("changes no file when one cannot be written", () => {
    const folder = projectWith({ "tsconfig.json": tsconfig(), "a.ts": BEFORE, "b.ts": BEFORE }, [
      "neverthrow",
      "typescript",
    ]);
    chmodSync(join(folder, "b.ts"), 0o444);
    const names = readdirSync(folder);
    expectRefusal(upshot(folder, "migrate"), "Cannot write b.ts: it is read-only. No file was changed.");
    expect(readFileSync(join(folder, "a.ts"), "utf8")).toBe(BEFORE);
    expect(readdirSync(folder)).toEqual(names);
  });
});

describe("a solution with references, tests outside include and a dependency built on neverthrow", () => {
  const SAVED = {
    "bom.ts": (text) => Buffer.from(`\uFEFF${text}`),
    "crlf.ts": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    "mixed.ts": (text) => Buffer.from(text.replace("\n", "\r\n").trimEnd()),
    "little.ts": (text) => Buffer.from(`\uFEFF// 😀\n${text}`, "utf16le"),
    "big.ts": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
    "latin.ts": (text) => Buffer.from(`// café\x85\n${text}`, "latin1"),
  };
  const FILES = {
    "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "app" }] }),
    "app/tsconfig.json": tsconfig(
      { include: ["src"], references: [{ path: "../lib" }] },
      { outDir: "emitted" },
    ),
    "lib/tsconfig.json": tsconfig({}, { composite: true }),
    "lib/one.ts": BEFORE,
    "app/src/use.ts": 'import { one } from "../../lib/one";\nexport const two = one.match(String, String);\n',
    "app/src/lines.ts":
      'import {\n  errAsync,\n  okAsync,\n} from "neverthrow";\nokAsync(errAsync(1)).andTee(String);\n',
    "app/src/broken.ts": `${BEFORE}const = ;`,
    "app/src/hub.ts": `import { give, take } from "hub";
import { ok } from "neverthrow";
export const all = [give()._unsafeUnwrap(), take(ok(1)), take(give())];
`,
    "node_modules/hub/index.d.ts": `import type { Result } from "neverthrow";
export function give(): Result<number, string>;
export function take(result: Result<number, string>): void;`,
    "app/test/one.spec.ts": BEFORE,
    "app/emitted/one.js": BEFORE,
    "app/ignored/one.ts": BEFORE,
    ".gitignore": "ignored",
    "dist/one.js": BEFORE,
    "other/package.json": "{}",
    "other/one.ts": BEFORE,
    "app/src/View.vue": `<script>\n${BEFORE}</script>`,
    ...Object.fromEntries(Object.entries(SAVED).map(([name, save]) => [`lib/${name}`, save(BEFORE)])),
  };

  let folder, dry, afterDry, real, again;
  const bytesOf = (name) => readFileSync(join(folder, name));
  const textOf = (name) => bytesOf(name).toString();

  beforeAll(() => {
    folder = projectWith(FILES);
    spawnSync("git", ["init"], { cwd: folder });
    chmodSync(join(folder, "lib/one.ts"), 0o750);
    symlinkSync("one.ts", join(folder, "lib/link.ts"));
    dry = upshot(folder, "migrate", "--dry-run");
    afterDry = Object.keys(FILES).map(bytesOf);
    real = upshot(folder, "migrate");
    again = upshot(folder, "migrate");
  });

  it("writes nothing in a dry run, and gives the lines as they are", () => {
    expect(afterDry).toEqual(Object.values(FILES).map((content) => Buffer.from(content)));
    expect(dry.stdout).toMatch(/^Would rewrite 12 of 13 files. Nothing was written.\n {2}app\/src\/hub.ts\n/);
    expect(dry.stdout).toContain("app/src/lines.ts:5  andTee");
  });

  it("shows progress, and ends with the places to look at", () => {
    expect(real.stderr).toMatch(
      /^Reading tsconfig.json with TypeScript.*Rewriting: 13 of 13 files.*Checking types: 13 of 13 files\n$/s,
    );
    expect(real.stdout).toBe(`Rewrote 12 of 13 files.

Run your formatter and your tests. Keep neverthrow installed, since a dependency is built on it.

Left for you to rewrite (4):
  app/src/broken.ts:3  This file was not rewritten: Variable declaration expected.
  app/src/View.vue:2  TypeScript cannot read this kind of file. Rewrite it by hand.
  dist/one.js:1  This file looks like a build's output. Build it again.
  other/one.ts:1  This file belongs to another package. Run the command there too.

Behaviour may differ (1):
  app/src/lines.ts:4  andTee ignored a throw or a rejection in its callback. inspect lets it through.
`);
    expect(real.status).toBe(0);
  });

  it("follows types from one project into another", () => {
    expect(textOf("app/src/use.ts")).toContain("one.match({ ok: String, err: String })");
  });

  it("rewrites the tests, and not what is built, ignored or another package's", () => {
    expect(textOf("app/test/one.spec.ts")).toBe(AFTER);
    const others = ["app/emitted/one.js", "app/ignored/one.ts", "dist/one.js", "other/one.ts"];
    expect(others.map(textOf)).toEqual(others.map(() => BEFORE));
  });

  it("converts where Results cross to and from the dependency", () => {
    expect(textOf("app/src/hub.ts")).toContain(
      "[fromNeverthrow(give()).unwrap(), take(toNeverthrow(ok(1))), take(give())]",
    );
  });

  it.each(Object.entries(SAVED))("saves %s as it was saved", (name, save) => {
    expect(bytesOf(`lib/${name}`)).toEqual(save(AFTER));
  });

  it("keeps a file's mode, and a link to it", () => {
    expect(statSync(join(folder, "lib/one.ts")).mode & 0o777).toBe(0o750);
    expect(lstatSync(join(folder, "lib/link.ts")).isSymbolicLink()).toBe(true);
    expect(textOf("lib/link.ts")).toBe(AFTER);
  });

  it("has nothing to do a second time", () => {
    expect(again.stdout).toMatch(/^Nothing to rewrite in 13 files./);
  });
});

describe("the closing advice", () => {
  const LINE = /```js\n(.*)\n```/.exec(readFileSync("docs/testing.md", "utf8"))[1];
  const adviceFor = (devDependencies, at = "") => {
    const files = { [`${at}one.ts`]: BEFORE, [`${at}tsconfig.json`]: tsconfig() };
    const folder = projectWith({ ...files, "package.json": JSON.stringify({ devDependencies }) });
    return upshot(join(folder, at), "migrate").stdout;
  };

  it.each([
    ["its own package", ""],
    ["the workspace above", "packages/app/"],
  ])("starts with the testing page's line where %s has Jest", (_where, at) => {
    const advice = adviceFor({ jest: "30" }, at).split("\n\n")[1];
    expect(advice).toContain(`setupFilesAfterEnv lists:\n  ${LINE}`);
  });

  it("has no word of Jest for another runner", () => {
    const advice = adviceFor({ vitest: "4", "@testing-library/jest-dom": "6" });
    expect([advice.includes("Run your formatter"), advice.includes("Jest")]).toEqual([true, false]);
  });
});

describe("a workspace", () => {
  const BARREL = 'export { okAsync, ResultAsync } from "neverthrow";\nexport { two } from "#own/two";\n';
  const USER = `import { okAsync, two } from "lib/results";
export const both = [okAsync(1).match(String, String), two().match(String, String)];\n`;
  const MOVED = `import { AsyncResult, two } from "lib/results";
export const both = [AsyncResult.ok(1).match({ ok: String, err: String }), two().match({ ok: String, err: String })];\n`;

  /** `lib` has a subpath export, `paths` of its own and no build. `app` has no tsconfig. */
  function migrated(files, exported = "./dist/esm/results.js") {
    const folder = projectWith({
      "tsconfig.json": tsconfig(),
      "libs/deep/lib/package.json": JSON.stringify({
        name: "lib",
        exports: { "./results": exported },
        devDependencies: { neverthrow: "8" },
      }),
      "libs/deep/lib/tsconfig.json": tsconfig({ include: ["src"] }, { paths: { "#own/*": ["./src/*"] } }),
      "libs/deep/lib/src/results.ts": BARREL,
      "libs/deep/lib/src/two.ts": 'import { ok } from "neverthrow";\nexport const two = () => ok(2);\n',
      "apps/my app/package.json": '{ "name": "app" }',
      "apps/my app/use.ts": USER,
      "apps/old/package.json": "{}",
      "apps/old/one.ts": BEFORE,
      "apps/site/package.json": "{}",
      "apps/site/tsconfig.json": '{ "extends": "./.generated/tsconfig.json" }',
      "script.ts": BEFORE,
      ...files,
    });
    symlinkSync(join(folder, "libs/deep/lib"), join(folder, "node_modules/lib"));
    const { stdout, stderr } = upshot(folder, "migrate");
    const texts = ["apps/my app/use.ts", "script.ts", "apps/old/one.ts"].map((name) =>
      readFileSync(join(folder, name), "utf8"),
    );
    expect(texts, stdout + stderr).toEqual([MOVED, AFTER, BEFORE]);
    expect(stdout).toMatch(/Left for you to rewrite \(1\):\n {2}apps\/old\/one.ts:1 /);
    expect(stdout).not.toContain("type errors");
    return stdout;
  }

  it("is found by patterns of every kind, and is told what each package needs", () => {
    const manifest = {
      workspaces: ["./{apps,tools}/*", "libs/**", "!apps/old"],
      devDependencies: { upshot: "git+file:///up" },
    };
    expect(migrated({ "package.json": JSON.stringify(manifest) })).toContain(`needs it:
  npm install -D upshot@git+file:///up --workspace libs/deep/lib

Build the packages again. Run your formatter and your tests. When they pass: npm uninstall neverthrow --workspace libs/deep/lib
`);
  });

  it("may have Yarn's older form, and export its source", () => {
    const manifest = {
      packageManager: "yarn@1.22.22",
      workspaces: { packages: ["apps/m*", "apps/site/", "libs/*/*"] },
    };
    const report = migrated({ "package.json": JSON.stringify(manifest) }, "./src/results.ts");
    expect(report).toContain('yarn add -W "upshot@<its tarball>"');
  });

  it.each([
    ["in brackets", "packages: [apps/*, 'libs/**', \"!apps/old\"]\ncatalog:\n  a: apps/old\n"],
    [
      "saved on Windows",
      "\uFEFFonlyBuiltDependencies:\r\n  - esbuild\r\npackages:\r\n- apps/* # apps/old\r\n- 'libs/**'\r\n\r\n- '!**/old'\r\n",
    ],
  ])("may have pnpm's list %s", (_form, yaml) => {
    const report = migrated({ "pnpm-workspace.yaml": yaml, "pnpm-lock.yaml": "" });
    expect(report).toContain("pnpm --dir libs/deep/lib remove neverthrow");
  });

  it("needs no tsconfig at its root, and names a compiler's cure in its own manager's words", () => {
    const files = {
      "package.json": '{ "workspaces": ["a"] }',
      "a/package.json": "{}",
      "a/one.ts": BEFORE,
      "yarn.lock": "",
    };
    const [folder, bare] = [
      projectWith(files),
      projectWith(
        {
          ...files,
          "node_modules/typescript/index.js": 'exports.version = "4.9.5";',
          "node_modules/ts-morph/index.js": "",
        },
        [],
      ),
    ];
    rmSync(join(folder, "tsconfig.json"));
    expect(upshot(folder, "migrate").stdout).toMatch(/^Rewrote 1 of 1 file/);
    expectRefusal(upshot(bare, "migrate"), "try again: yarn add -W -D typescript@5");
  });

  it("is refused when a package that uses neverthrow has a tsconfig that cannot be read", () => {
    const folder = projectWith({
      "package.json": '{ "workspaces": ["a"] }',
      "a/package.json": '{ "dependencies": { "neverthrow": "8" } }',
      "a/tsconfig.json": '{ "extends": "./gone.json" }',
    });
    expectRefusal(upshot(folder, "migrate"), "cannot use a/tsconfig.json");
  });
});
