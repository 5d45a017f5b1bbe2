// Runs programs, writes what occurred back as types, and asks a compiler whether each is in the type that it inferred.
// That needs only `tsc` and its messages, since TypeScript 7 has no API.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { transformSync } from "esbuild";

const WORLD = resolve("test/soundness/world");
const PARTS = Array.from(
  readFileSync(`${WORLD}/parts.ts`, "utf8").matchAll(/^export \w+ (\w+)/gm),
  ([, name]) => name,
);
const HEAD = [
  'import { Aborted, AsyncResult, Context, MissingValue, Option, Result, type ResultLike, Thrown, TimedOut, TransactionFailed, ValidationFailed, deserialize, ensure, err, findCause, matchError, none, ok, retry, serialize, some, timeout, transaction } from "upshot";',
  // Through this, a name that the last release lacks fails only the programs that use it.
  'import * as upshot from "upshot";',
  'import { toPlain } from "upshot/http";',
  `import { ${[...new Set(PARTS)]} } from "./parts.js";`,
  'import type { Exact, Outcome, Within } from "./plain.js";',
].join(" ");

const FLAGS = "--noEmit --strict --skipLibCheck --target es2022 --module nodenext --pretty false".split(" ");
const node = (cwd, ...args) => promisify(execFile)(process.execPath, args, { cwd, maxBuffer: 2 ** 30 });
const toJs = (code) => transformSync(code, { loader: "ts", target: "node20" }).code;
const definition = ({ text }, id) => `export const p${id} = ${text};`;

/** Makes a project in `folder` that has the package at `home` as `upshot`. */
function project(folder, home) {
  cpSync(WORLD, folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(home, join(folder, "node_modules/upshot"));
}

async function run(folder, programs) {
  for (const name of ["parts", "run"]) {
    writeFileSync(join(folder, `${name}.js`), toJs(readFileSync(`${WORLD}/${name}.ts`, "utf8")));
  }
  writeFileSync(join(folder, "programs.js"), toJs([HEAD, ...programs.map(definition)].join("\n")));
  const runs = JSON.parse((await node(folder, "run.js", "./programs.js")).stdout);
  return programs.map((each, id) => ({ ...each, ...runs[`p${id}`] }));
}

/** The compiler's first message for each line of each file, as `said("now/programs.ts", line)`. */
async function compile(folder, tsc, file) {
  const { stdout } = await node(folder, tsc, ...FLAGS, file).catch((failed) => {
    if (!failed.stdout) throw failed;
    return failed;
  });
  const messages = new Map();
  for (const text of stdout.split(/\n(?! )/).filter(Boolean)) {
    const [, path, line] = /^(\w+\/programs\.ts|compared\.ts)\((\d+),\d+\): error /.exec(text) ?? [];
    // Any other message is about the parts or the imports, without which no program is judged.
    if (!path || line === "1") throw new Error(`the check itself does not compile: ${text}`);
    if (!messages.has(`${path}:${line}`)) messages.set(`${path}:${line}`, text);
  }
  return (path, line) => messages.get(`${path}:${line}`);
}

/**
 * Runs the programs against the package at `now`, in an empty folder. The function that it returns judges them with one
 * compiler, for that package and, if it is given, for the `last` release.
 */
export async function prepare(folder, programs, { now, last }) {
  const sides = Object.entries({ now, last }).filter(([, home]) => home);
  for (const [side, home] of sides) project(join(folder, side), home);
  const runs = await run(join(folder, "now"), programs);

  const lines = runs.flatMap((each, id) => [
    definition(each, id),
    `export type O${id} = Outcome<typeof p${id}>; type True${id} = Within<O${id}, ${each.occurred.join(" | ") || "never"}>;`,
    `type Exact${id} = Exact<O${id}, true>;`,
  ]);
  for (const [side] of sides) writeFileSync(join(folder, side, "programs.ts"), [HEAD, ...lines].join("\n"));
  const comparisons = [
    'import type * as now from "./now/programs.js"; import type * as last from "./last/programs.js"; import type { Within } from "./now/plain.js";',
    ...runs.map((_, id) => `type NoWider${id} = Within<last.O${id}, now.O${id}>;`),
  ];
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "compared.ts"), comparisons.join("\n"));

  return async function judge(tsc) {
    const said = await compile(folder, tsc, last ? "compared.ts" : "now/programs.ts");
    return runs.map((each, id) => {
      const verdictOf = (side) => {
        const [refusal, untruth, vagueness] = [2, 3, 4].map((line) =>
          said(`${side}/programs.ts`, id * 3 + line),
        );
        if (refusal) return { is: "refused", why: refusal };
        // No part throws unless it is caught, so a program throws only where a type has misled it.
        if (untruth || each.thrown.length > 0) return { is: "lie", why: untruth ?? each.thrown[0] };
        return vagueness && !each.mayBeVague ? { is: "vague", why: vagueness } : { is: "true" };
      };
      return {
        ...each,
        now: verdictOf("now"),
        last: last && verdictOf("last"),
        widening: said("compared.ts", id + 2),
      };
    });
  };
}

/** Whether a program that compiled with a true type in the last release is now refused, or has a wider type. */
export function isWorse({ now, last, widening, isWrong, isCorrected, mayBeVague }) {
  if (last.is === "refused" || last.is === "lie") return false;
  if (now.is === "refused") return !isWrong && !(isCorrected && mayBeVague);
  return widening !== undefined && !isCorrected;
}

/** Programs as a test should print them: the shortest few, each with what is wrong. */
export const shown = (programs) =>
  programs
    .toSorted((a, b) => a.text.length - b.text.length)
    .slice(0, 5)
    .map(({ text, now, widening }) => `${text}\n${now.why ?? widening}`);

/** The share of the programs that were meant to compile and did not. */
export function refusedShare(judged) {
  const right = judged.filter(({ isWrong }) => !isWrong);
  return right.filter(({ now }) => now.is === "refused").length / right.length;
}
