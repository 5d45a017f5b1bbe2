// The packed package in CommonJS projects that already have other, older packages.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { exec, install, packed, write } from "../support/packed.js";
import { scratch } from "../support/process.js";

const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `upshot${path.slice(1)}`);
// Its peers are ES modules only, which Jest cannot require.
const FOR_JEST = ENTRY_POINTS.filter((name) => name !== "upshot/compiler");

const SUITE = `
it.each(${JSON.stringify(FOR_JEST)})("loads %s", (name) => {
  expect(Object.keys(require(name)).length).toBeGreaterThan(0);
});

class Missing extends defineError("Missing") {}
const load = Result.fn(async function* (id = 0) {
  yield* retry(() => timeout(60_000, () => ok(1)), { attempts: 2 });
  return id > 0 ? ok(yield* ok(id)) : err(new Missing());
});

it("runs a body, and compares Results", async () => {
  expect(await AsyncResult.traverse([1, 2], (id) => load(id))).toEqual(ok([1, 2]));
  expect(await load(1)).not.toEqual(ok(2));
  expect(toLog((await load(0)).unwrapErr()).name).toBe("Missing");
});
`;
const IMPORTS = 'import { AsyncResult, Result, defineError, err, ok, retry, timeout, toLog } from "upshot";';
const REQUIRES = IMPORTS.replace("import", "const").replace('from "upshot"', '= require("upshot")');

const FILES = {
  "package.json": "{}",
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es6",
      module: "commonjs",
      esModuleInterop: true,
      skipLibCheck: true,
    },
    files: ["typed.test.ts"],
  }),
  "typed.test.ts": IMPORTS + SUITE,
  "plain.test.js": REQUIRES + SUITE,
  "work.mjs": 'import { ok } from "upshot"; export const double = (n) => ok(n * 2);',
  "pool.test.js": `it("starts a worker", async () => {
    const pool = require("upshot/node").workerPool(__dirname + "/work.mjs", { errors: [], threads: 1 });
    expect(await pool.run("double", 2).finally(pool.close)).toEqual(require("upshot").ok(4));
  });`,
};

const OLD =
  "typescript@5.4 express@4 @types/express@4 eslint@8 fastify@4 hono@4.6 magic-string@0.30 neverthrow@6";
const projects = { 29: scratch(), 30: scratch() };

describe.each([
  [29, OLD],
  [30, "typescript@5 hono@4 neverthrow@7"],
])("with Jest %i, beside %s", (version, others) => {
  const folder = projects[version];
  const jest = (...args) => exec(process.execPath, ["node_modules/jest/bin/jest.js", "-i", ...args], folder);
  const passed = (count) => ({ status: 0, output: expect.stringMatching(`Tests: +${count} passed`) });

  beforeAll(() => {
    write(folder, FILES);
    const tools = ["jest", "jest-environment-jsdom", "@types/jest"].map((name) => `${name}@${version}`);
    install(
      folder,
      ...tools,
      ...others.split(" "),
      "ts-jest@29",
      "@types/node@20",
      "ts-pattern@5",
      "piscina@5",
    );
    install(folder, packed());
  });

  it("works under babel-jest", () => expect(jest("test.js")).toEqual(passed(FOR_JEST.length + 2)));

  it("works in jsdom", () => expect(jest("--env=jsdom", "plain")).toEqual(passed(FOR_JEST.length + 1)));

  it("works under ts-jest", () =>
    expect(jest("--preset", "ts-jest", "test.ts")).toEqual(passed(FOR_JEST.length + 1)));
});

describe("TypeScript 5.4", () => {
  const tsc = (folder, ...args) =>
    exec(
      process.execPath,
      [join(projects[29], "node_modules/typescript/bin/tsc"), "--strict", "--skipLibCheck", ...args],
      folder,
    );

  it.each([
    ["node10", "commonjs"],
    ["node16", "node16"],
  ])("types every entry point in a CommonJS file under %s", (resolution, module) => {
    const all = ENTRY_POINTS.map((name, index) => `export * as entry${index} from "${name}";`);
    // The two forms of ts-pattern have types of their own, and ours must use the one that the user's file has.
    const patterns = `import { P, match } from "ts-pattern";
      import type { Result } from "upshot";
      import { Err, Ok, tagged } from "upshot/ts-pattern";
      export const size = (result: Result<number, { _tag: "Gone" }>): number =>
        match(result).with(Ok(P.select()), (n) => n).with(Err(tagged("Gone")), () => 0).exhaustive();`;
    write(projects[29], { "all.ts": [...all, patterns].join("\n") });
    const flags = ["--target", "es6", "--module", module, "--moduleResolution", resolution, "--noEmit"];
    expect(tsc(projects[29], ...flags, "all.ts")).toEqual({ status: 0, output: "" });
  });

  it("infers an async body with no library but ES6's", () => {
    const folder = scratch();
    cpSync(join(projects[29], "node_modules/upshot"), join(folder, "node_modules/upshot"), {
      recursive: true,
    });
    write(folder, {
      "body.ts": `import { Result, err, ok } from "upshot";
        export const wrong: 0 = Result.gen(async function* () { yield* err("no"); return ok(1); });`,
    });
    const { output } = tsc(folder, "--target", "es6", "--module", "commonjs", "--noEmit", "body.ts");
    expect(output).toMatch(/^[^\n]*Type 'AsyncResult<number, "no">' is not assignable to type '0'.$/);
  });
});
