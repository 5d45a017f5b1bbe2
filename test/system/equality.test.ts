// Comparing and printing Results, in each runner and runtime.
import { cpSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { BUN, exec, project, write } from "../support/packed.js";

const SETUP = /```js\n(.*)\n```/.exec(readFileSync("docs/testing.md", "utf8"))[1];

const SUITE = `const { misjudged, misjudgedMatches } = require("./pairs.cjs");
  it("judges", () => {
    const verdicts = {
      toEqual: misjudged((a, b) => expect(a).toEqual(b)),
      toStrictEqual: misjudged((a, b) => expect(a).toStrictEqual(b)),
      inAList: misjudged((a, b) => expect([{ a }]).toEqual([{ a: b }])),
      matches: misjudgedMatches(expect),
    };
    process.stdout.write("VERDICTS " + JSON.stringify(verdicts) + "\\n");
  });`;

const ALL_RIGHT = { toEqual: [], toStrictEqual: [], inAList: [], matches: [] };
const verdictsIn = ({ output }) => JSON.parse(/VERDICTS (.*)/.exec(output)?.[1] ?? JSON.stringify(output));

function projectWithPairs(...packages) {
  const folder = project(...packages);
  cpSync("test/system/equality/pairs.cjs", join(folder, "pairs.cjs"));
  write(folder, { "package.json": "{}", "pairs.test.js": SUITE, "setup.js": SETUP });
  return folder;
}

describe.each([29, 30])("Jest %i", (version) => {
  let folder;
  const jest = (...args) => exec(process.execPath, ["node_modules/jest/bin/jest.js", "-i", ...args], folder);
  const withSetUp = ["--setupFilesAfterEnv", "./setup.js", "--"];
  beforeAll(() => void (folder = projectWithPairs(`jest@${version}`, "typescript@5")));

  it("judges every pair rightly with the manual's line", () =>
    expect(verdictsIn(jest(...withSetUp, "pairs"))).toEqual(ALL_RIGHT));

  it("misjudges without it only what the manual lists", () => {
    const strictly = [
      "Sets in an Ok",
      "Maps in an Ok",
      "Sets in a Some",
      "Errs in an Ok",
      "another error's fields",
      "causes",
    ];
    expect(verdictsIn(jest("pairs"))).toEqual({
      toEqual: [...strictly, "errors in a list"],
      toStrictEqual: strictly,
      inAList: [...strictly, "errors in a list"],
      matches: ["a part of a value", "an undefined field, strictly", "an instance, strictly"],
    });
  });

  it("compares an error of Node's own, a mock's arguments, and leaves other values alone", () => {
    write(folder, {
      "more.test.js": `const { Result, err, ok } = require("upshot");
        it("knows Node's errors", () => {
          const thrown = Result.try(() => require("node:vm").runInNewContext("throw new RangeError('far')"), (error) => error);
          expect(thrown).toEqual(err(new RangeError("far")));
          expect(thrown).not.toEqual(err(new TypeError("far")));
        });
        it("compares arguments", () => {
          const mock = jest.fn();
          mock(ok(new Set([1])));
          expect(mock).toHaveBeenCalledWith(ok(new Set([1])));
          expect(mock).not.toHaveBeenCalledWith(ok(new Set([2])));
        });
        it("leaves a bare error to Jest", () => expect(new Error("no", { cause: 1 })).toEqual(new Error("no")));`,
    });
    expect(jest(...withSetUp, "more")).toEqual({
      status: 0,
      output: expect.stringMatching(/Tests: +3 passed/),
    });
  });

  it("takes resultEquality in TypeScript", () => {
    write(folder, {
      "typed.ts": `import { expect } from "@jest/globals";
        import { resultEquality } from "upshot/testing";
        expect.addEqualityTesters([resultEquality]);`,
    });
    const flags = ["--strict", "--skipLibCheck", "--noEmit", "--module", "node16"];
    expect(exec(process.execPath, ["node_modules/typescript/bin/tsc", ...flags, "typed.ts"], folder)).toEqual(
      { status: 0, output: "" },
    );
  });
});

describe("elsewhere", () => {
  let folder, bun, deno;
  beforeAll(() => {
    folder = projectWithPairs(BUN, "deno@2");
    symlinkSync(resolve("node_modules/vitest"), join(folder, "node_modules/vitest"));
    bun = join(folder, "node_modules", BUN, "bin/bun");
    deno = join(folder, "node_modules/@deno", readdirSync(join(folder, "node_modules/@deno"))[0], "deno");
    write(folder, { "shared.test.js": `${SETUP}\n${SUITE}` });
  });

  describe.each([
    ["no set-up", "pairs.test.js"],
    ["Jest's set-up", "shared.test.js"],
  ])("with %s", (_name, file) => {
    it("Vitest judges every pair rightly", () => {
      const args = ["node_modules/vitest/vitest.mjs", "run", "--globals", file];
      expect(verdictsIn(exec(process.execPath, args, folder))).toEqual(ALL_RIGHT);
    });

    it("Bun misjudges only errors with one name", () => {
      const pair = ["other classes with one message"];
      expect(verdictsIn(exec(bun, ["test", file], folder))).toEqual({
        toEqual: pair,
        toStrictEqual: pair,
        inAList: pair,
        matches: [],
      });
    });
  });

  it("node:assert judges every pair rightly", () => {
    const source = 'require("./pairs.cjs").misjudged(require("node:assert").deepStrictEqual).join()';
    expect(exec(process.execPath, ["-p", source], folder)).toEqual({ status: 0, output: "" });
  });

  it("prints as briefly on Bun as on Node and Deno", () => {
    write(folder, {
      "print.mjs": `import { err, none, ok, some } from "upshot";
        const value = {};
        const secret = { key: 1, [Symbol.for("nodejs.util.inspect.custom")]: () => "hidden" };
        for (const each of [ok(1), err(2), some([3]), none, (value.self = ok(value)), ok(secret)]) console.log(each);`,
    });
    const printed = (...command) =>
      exec(command.shift(), [...command, "print.mjs"], folder, {
        NO_COLOR: "1",
        DENO_NO_UPDATE_CHECK: "1",
        DENO_DIR: join(folder, "deno"),
      })
        .output.replaceAll('"', "'")
        .split("\n");
    const lines = [
      "OkResult { _tag: 'Ok', value: 1 }",
      "ErrResult { _tag: 'Err', error: 2 }",
      "SomeOption { _tag: 'Some', value: [ 3 ] }",
      "NoneOption { _tag: 'None' }",
      "<ref *1> OkResult { _tag: 'Ok', value: { self: [Circular *1] } }",
      "OkResult { _tag: 'Ok', value: hidden }",
    ];
    expect([printed(process.execPath), printed(deno, "run"), printed(bun)]).toEqual([lines, lines, lines]);
  });
});
