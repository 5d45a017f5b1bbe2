// Lints code in which what must be flagged stands between « and ».
import { resolve } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { expect } from "vitest";

const root = resolve("test/eslint/fixtures");
// With CI set, the parser would assume one run and read the file from disk.
const parserOptions = {
  project: "tsconfig.json",
  tsconfigRootDir: root,
  disallowAutomaticSingleRunInference: true,
};

/** `check` asks with the parser's program and with the plugin's own. */
export function linterOf(rule, prelude, ...options) {
  const lint = (code, languageOptions = {}) =>
    new Linter().verify(
      `${prelude}\n${code}`,
      [
        ts.configs.base,
        {
          files: ["**/*.ts"],
          languageOptions,
          plugins: { upshot },
          rules: { [`upshot/${rule}`]: [2, ...options] },
        },
      ],
      `${root}/program.ts`,
    );
  function check(marked) {
    const code = marked.replace(/[«»]/g, "");
    const lines = code.split("\n");
    const wanted = marked
      .split("\n")
      .flatMap((line, index) => Array.from(line.matchAll(/«(.*?)»/g), ([, text]) => [index, text]));
    const flagged = (how) =>
      lint(code, how).map(({ fatal, message, line, column, endColumn }) => {
        const index = line - 1 - prelude.split("\n").length;
        return fatal ? message : [index, lines[index].slice(column - 1, endColumn - 1)];
      });
    expect([flagged({}), flagged({ parserOptions })]).toEqual([wanted, wanted]);
  }
  return { lint, check };
}
