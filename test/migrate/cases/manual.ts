// The tables of docs/migrating.md, as cases: each left cell is rewritten to its right cell, and does the same.
import { readFileSync } from "node:fs";
import type { Cases } from "./case.js";

const NAMES = `export const f = (n: number) => (log("f", n), n + 1);
export const g = (thrown: unknown) => (log("g", thrown), "mapped");
export const parse = (n: number) => { if (n < 0) throw new Error("negative"); return n; };
export const load = async (n: number) => parse(n);
export const mayThrow = (n: number) => load(parse(n));
export const check = (n: number): Result<string, string> => (n > 1 ? ok("big") : err("small"));
export const checkLater = (n: number) => okAsync(n).andThen(check);
export function inputs(x: number) {
  const r: Result<number, string> = x < 0 ? err("negative") : ok(x);
  return { x, e: "error", r, a: new ResultAsync(Promise.resolve(r)), promiseOfResult: Promise.resolve(r), anything: (x > 1 ? x : r) as unknown };
}`;

const page = readFileSync("docs/migrating.md", "utf8");
export const rows = Array.from(page.matchAll(/^\| `(.+?)` +\| `(.+?)` +\|$/gm), ([, from, to]) => ({
  from,
  to,
}));
export const rowCount = page.match(/^\|/gm).length - 2 * page.match(/^\| -/gm).length;

const isType = ({ from }) => from.includes("<T, E>");
const calls = rows.filter((row) => !isType(row));
const types = rows.filter(isType);

export const manual: Cases = {
  "does what each row of the manual's table says": {
    code: `${NAMES}
for (const n of [-1, 1, 2]) {
  const { x, e, r, a, promiseOfResult, anything } = inputs(n);
  for (const row of [
    ${calls.map(({ from }) => `() => ${from},`).join("\n    ")}
  ]) {
    try {
      const started: unknown = row();
      log("started");
      log(await (typeof started === "function" ? started(x) : started));
    } catch { log("threw"); }
  }
}
${types.map(({ from }, index) => `export type Row${index}<T, E> = [T, E, ${from}];`).join("\n")}`.replace(
      /Tee\(\w\),/g,
      "$& // differs",
    ),
    gives: [...calls.map(({ to }) => `() => ${to},`), ...types.map(({ to }) => `, ${to}];`)],
  },
};
