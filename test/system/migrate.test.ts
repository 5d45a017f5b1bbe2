// `upshot migrate` from the packed package, on a project with an old set-up and on random programs with a new one.
import { cpSync, existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, install, npmProject, packed, write } from "../support/packed.js";
import { scratch } from "../support/process.js";
import { PRELUDE, randomModules, runner } from "./migrate/random-programs.js";

const npx = (folder, ...args) => exec("npx", ["--no", "--", ...args], folder);

function sourcesIn(folder, ...parts) {
  const paths = parts.flatMap((part) =>
    readdirSync(join(folder, part)).map((name) => join(folder, part, name)),
  );
  return paths.map((path) => readFileSync(path, "utf8")).join("\n");
}

describe("a CommonJS project on TypeScript 5.4, ES6, node10, Jest 29, Express 4 and neverthrow 6", () => {
  let folder;
  beforeAll(() => {
    folder = scratch();
    cpSync("test/system/migrate/library", folder, { recursive: true });
    install(folder);
  });

  function expectToPass() {
    expect(npx(folder, "tsc", "--noEmit")).toEqual({ status: 0, output: "" });
    const { status, output } = npx(folder, "jest", "--runInBand", "--no-cache");
    expect(output).toMatch(/Tests: +13 passed, 13 total/);
    expect(status).toBe(0);
  }

  it("uses every export and every method of neverthrow, and passes its tests", () => {
    const list = `const nt = require("neverthrow");
      const owners = [nt, nt.Result, nt.ResultAsync, nt.ResultAsync.prototype, nt.Ok.prototype, nt.Err.prototype];
      owners.flatMap(Object.getOwnPropertyNames).join(" ")`;
    const names = exec("node", ["-p", list], folder).output.split(" ");
    const words = new Set(sourcesIn(folder, "src", "test").match(/\w+/g));
    expect(names).toContain("safeUnwrap");
    expect(
      names.filter((name) => !words.has(name) && !["__esModule", "prototype", "name"].includes(name)),
    ).toEqual([]);
    expectToPass();
  });

  it("type-checks and passes the same tests after one command, without neverthrow", () => {
    install(folder, packed());
    const { status, output } = npx(folder, "upshot", "migrate");
    expect(output).toContain("Rewrote 8 of 10 files.");
    expect(output).not.toMatch(/Left for you|type errors/);
    expect(output).toMatch(/\n4 error classes have no _tag.*\n.*\n {2}npx eslint --fix \.$/m);
    expect(status).toBe(0);

    const migrated = sourcesIn(folder, "src", "test");
    expect(npx(folder, "upshot", "migrate").output).toContain("Nothing to rewrite");
    expect(sourcesIn(folder, "src", "test")).toBe(migrated);

    expect(exec("npm", ["uninstall", "--prefer-offline", "neverthrow"], folder).status).toBe(0);
    expect(existsSync(join(folder, "node_modules/neverthrow"))).toBe(false);
    expectToPass();
  });
});

describe("random programs on TypeScript 7 and neverthrow 8", () => {
  const COUNT = 30;
  const modules = randomModules(COUNT, 1);
  let folder;
  beforeAll(() => {
    folder = npmProject("typescript@7", "neverthrow@8");
    const compilerOptions = {
      strict: true,
      skipLibCheck: true,
      module: "nodenext",
      lib: ["es2022"],
      types: [],
      noEmit: true,
      outDir: "dist",
      rootDir: "src",
    };
    write(folder, {
      "tsconfig.json": JSON.stringify({ compilerOptions }),
      "src/prelude.ts": PRELUDE,
      "src/run.mjs": runner(COUNT),
      ...Object.fromEntries(modules.map((text, index) => [`src/${index}.ts`, text])),
    });
  });

  /**
   * As the manual says, the callback of an `async...` method runs a moment later, so after the arguments that follow
   * it. A throw in it is a rejection, and no longer keeps those from being worked out.
   */
  function withoutMoment({ atOnce, later, answer, ...rest }) {
    if (typeof answer === "string") return { ...rest, answer: "rejected" };
    return { ...rest, answer, effects: [...atOnce, ...later].sort() };
  }

  function answers() {
    const outfile = join(folder, "dist/run.js");
    buildSync({
      entryPoints: [join(folder, "src/run.mjs")],
      outfile,
      bundle: true,
      packages: "external",
      format: "esm",
    });
    const lines = exec("node", [outfile], folder).output.split("\n");
    const programs = modules.flatMap((text) => text.match(/^\(n: number\).*/gm));
    return lines.map((line) => {
      const { index, later, ...rest } = JSON.parse(line);
      // Chains that run side by side take turns in another order, since the libraries wait for different numbers of ticks.
      const isConcurrent = programs[index].includes("ResultAsync.combine");
      const answer = { program: programs[index], later: isConcurrent ? later.sort() : later, ...rest };
      return /\.async(Map|And)/.test(answer.program) ? withoutMoment(answer) : answer;
    });
  }

  it("says which one line to run, since that compiler has no API", () => {
    const { status, output } = npx(folder, "upshot", "migrate");
    expect(output).toMatch(/typescript 7\S+ has no compiler API, and ts-morph is not installed/);
    expect(status).toBe(1);
    const [, advice] = /try again: npm (.*)/.exec(output);
    expect(exec("npm", [...advice.split(" "), "--prefer-offline"], folder).status).toBe(0);
  });

  it("compile, and give the same answers by the same effects in the same order", () => {
    expect(npx(folder, "tsc")).toEqual({ status: 0, output: "" });
    const before = answers();
    const kinds = new Set(
      before.map(({ answer }) => (typeof answer === "string" ? answer : Object.keys(answer)[0])),
    );
    expect(kinds).toEqual(new Set(["ok", "err", "threw", "rejected"]));
    expect(before).toHaveLength(COUNT * 50);
    expect(before.filter((each) => "later" in each).length).toBeGreaterThan(COUNT * 25);

    const { output } = npx(folder, "upshot", "migrate");
    expect(output).toContain(`Rewrote ${COUNT + 1} of`);
    expect(output).not.toMatch(/Left for you|type errors/);
    expect(sourcesIn(folder, "src")).not.toContain("neverthrow");
    expect(npx(folder, "tsc")).toEqual({ status: 0, output: "" });
    answers().forEach((answer, index) => expect(answer).toEqual(before[index]));
  });
});
