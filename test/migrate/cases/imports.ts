import type { Cases } from "./case.js";

export const imports: Cases = {
  "keeps aliases that still mean something": {
    code: `import { ok as good, errAsync as bad, ResultAsync as Task, Result as R, fromThrowable as safely } from "neverthrow";
const task: Task<number, string> = bad("e");
log(good(1), await task, await Task.combine([task]), R.combine([good(2)]), safely(() => 1, String)());`,
    gives: [
      'import { ok as good, AsyncResult as Task, Result as R } from "upshot";',
      'Task.err("e")',
      "R.try(",
    ],
  },
  "goes through a namespace": {
    code: `import * as nt from "neverthrow";
const task: nt.ResultAsync<number, string> = nt.okAsync(1);
const one: nt.Ok<1, 2> = new nt.Ok(1);
const { errAsync, ok } = nt;
log(await task, one instanceof nt.Ok, await nt.ResultAsync.fromSafePromise(Promise.resolve(1)), await errAsync(1), ok(2), await nt["okAsync"](3));`,
    gives: [
      'import * as nt from "upshot";',
      "nt.AsyncResult<number, string> = nt.AsyncResult.ok(1)",
      "nt.Ok<1> = nt.ok(1)",
    ],
  },
  "goes through a dynamic import": {
    code: `export async function f() { const { okAsync, ok } = await import("neverthrow"); return [await okAsync(1), ok(2)]; }
log(await f(), await (await import("neverthrow")).errAsync(3));`,
    gives: [
      'const { AsyncResult, ok } = await import("upshot")',
      '(await import("upshot")).AsyncResult.err(3)',
    ],
  },
  "goes through a require that has no type": {
    code: `declare const require: any;
export function f() { const { okAsync, ResultAsync } = require("neverthrow"); return ResultAsync.combine([okAsync(1)]); }
log(await f(), await require("neverthrow").errAsync(2));`,
    gives: ['const { AsyncResult } = require("upshot"); return AsyncResult.all([AsyncResult.ok(1)])'],
  },
  "rewrites JavaScript without writing types into it": {
    code: `const { okAsync, fromThrowable } = require('neverthrow')
const parse = fromThrowable(JSON.parse, () => 'bad')
const made = fromThrowable((() => JSON.parse)(), () => 'bad')
log(parse('{'), made('1')._unsafeUnwrap())
okAsync(1).match(log, log)
`,
    extension: "js",
    gives: ["const parse = Result.fromThrowable(JSON.parse, () => 'bad')"],
  },
  "imports and exports no type in JavaScript, and lists those in its comments": {
    code: `import { Err, Ok, ok } from "neverthrow";
/** @param {import("neverthrow").Result<1, 2>} r */ // left
export const isGood = (r) => [r][0] instanceof Ok;
export { Ok, ok }; // differs
log(isGood(ok(1)), isGood(1));`,
    extension: "js",
    gives: ['import { Result, ok } from "upshot";', "export { ok };"],
  },
  "rewrites a file that re-exports, and those that import from it": {
    code: `import { type Task, fromPromise, good, okAsync, ResultAsync, own } from "./result";
import * as all from "./everything";
import { errAsync } from "./local";
const task: Task<number, 0> = okAsync(1);
const other: ResultAsync<number, string> = fromPromise(Promise.resolve(2), String);
log(await task, await other, good(own), await all.okAsync(3), await all.nt.errAsync(4), await errAsync(5));`,
    beside: {
      "result.ts": `export { ok as good, okAsync, Ok, ResultAsync, ResultAsync as Task, fromPromise } from "neverthrow"; // differs
export { errAsync } from "neverthrow";
export const own = 1; // differs`,
      "everything.ts": `export * from "neverthrow"; // differs\nexport * as nt from "neverthrow"; // differs`,
      "local.ts": `import { errAsync } from "neverthrow";\nexport { errAsync }; // differs`,
    },
    gives: [
      'import { type Task, AsyncResult, Result, good, own } from "./result";',
      "all.AsyncResult.ok(3)",
      "all.nt.AsyncResult.err(4)",
    ],
  },
  "lists each export of the whole module, and each barrel over one": {
    code: `import { errAsync, nt, okAsync } from "./outer";
log(okAsync, await errAsync(1), await nt.okAsync(2));`,
    beside: {
      "star.ts": `export * from "neverthrow"; // differs`,
      "types.ts": `export type * from "neverthrow"; // differs
export type * as nt from "neverthrow"; // differs`,
      "named.ts": `import * as nt from "neverthrow";
export { nt }; // differs
export const all = nt; // differs
export default nt; // differs`,
      "picked.ts": `export { nt } from "./named"; // differs`,
      "outer.ts": `export * from "./star"; // differs
export * from "./picked"; // differs
export * from "./same";
export const okAsync = "its own";`,
      "same.ts": `export { ok } from "neverthrow";`,
      "cycle.ts": `export * as itself from "./cycle";`,
    },
    gives: ['import { AsyncResult, nt, okAsync } from "./outer";'],
  },
  "lists a CommonJS export of the whole module, and rewrites those that require it": {
    code: `const { okAsync } = require("./outer.js");
const spread = require("./spread.js");
const { errAsync } = require("./keys.js");
log(await okAsync(1), await spread.errAsync(spread.own), await errAsync(3));`,
    extension: "js",
    beside: {
      "whole.js": `module.exports = require("neverthrow"); // differs`,
      "outer.js": `module.exports = require("./whole.js"); // differs`,
      "spread.js": `module.exports = { ...require("neverthrow"), own: 2 }; // differs`,
      "assigned.js": `const nt = require("neverthrow");
Object.assign(exports, nt); // differs
exports.nt = nt; // differs
exports.one = nt.ok(1);`,
      "keys.js": `const { errAsync } = require("neverthrow");\nmodule.exports = { errAsync };`,
      "fields.js": `const nt = require("neverthrow");\nexports.okAsync = nt.okAsync;`,
      "kept.js": `module.exports = { ...require("./keys.js"), ...require("./fields.js") };`,
    },
    gives: ['const { AsyncResult } = require("./outer.js");', "spread.AsyncResult.err(", "await errAsync(3)"],
  },
  "imports from upshot what a re-exporting file has its own name for": {
    code: `import { type Result, fromThrowable, ok } from "./result";
const r: Result<number> = fromThrowable(() => 1, String)();
log(r, ok(1));`,
    beside: {
      "result.ts": `import type { Result as Theirs } from "neverthrow";
export { fromThrowable, ok } from "neverthrow"; // differs
export type Result<T> = Theirs<T, string>;`,
    },
    gives: ['import { Result as UpshotResult } from "upshot";'],
  },
  "steps round a local named err": {
    code: `import { Err, fromPromise } from "neverthrow";
const handle = (err: Error, ok: () => Promise<number>) => [new Err(err), fromPromise(ok(), () => err)] as const;
const [first, second] = handle(new Error("e"), async () => 1);
log(first, await second, new Err(2));`,
    gives: ["err as toErr", "toErr(err)", "err(2)"],
  },
  "steps round a type of the file's own named AsyncResult": {
    code: `import { type Result, ResultAsync, okAsync } from "neverthrow";
type AsyncResult = Promise<Result<number, never>>;
const task: ResultAsync<number, never> = okAsync(1);
const f = async (): AsyncResult => task;
log(await f());`,
    gives: ["AsyncResult as ResultAsync", "ResultAsync.ok(1)"],
  },
  "imports a value where it had only the type": {
    code: `import type { Result, ResultAsync } from "neverthrow";
import { fromThrowable, okAsync } from "neverthrow";
const pair: [Result<1, string>, ResultAsync<2, 0>] = [fromThrowable((): 1 => 1, String)(), okAsync(2)];
log(pair[0], await pair[1]);`,
    gives: ['import { AsyncResult, Result } from "upshot";\nconst pair'],
  },
  "keeps the comments and lines of a long import": {
    code: `// A licence.
import {
  okAsync, // first
  // about ok
  ok,
  errAsync
} from "neverthrow";
log(await okAsync(1), ok(2), await errAsync(3), await ResultOf(/* why */ 1));
function ResultOf(n: number) { return okAsync /* odd place */ (n); }`,
    gives: [
      '// A licence.\nimport {\n  AsyncResult, // first\n  // about ok\n  ok\n} from "upshot";',
      "/* odd place */",
    ],
  },
  "starts no statement with a bracket in a file without semicolons": {
    code: `import { ok } from 'neverthrow'
const n = 1
ok<number, string>(n).mapErr((e) => e.length).map(log)
`,
    gives: ["from 'upshot'\n", "\n;(ok(n) as"],
  },
  "takes out the conversions between files that have both moved": {
    code: `import { ok } from "upshot";
import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";
import { later, legacy, show } from "./legacy";
log(fromNeverthrow(legacy()).unwrap(), await fromNeverthrow(later()).unwrap(), show(toNeverthrow(ok(2))));`,
    beside: {
      "legacy.ts": `import { type Result, ok } from "neverthrow";
import * as upshot from "upshot";
import { toNeverthrow } from "upshot/neverthrow";
export const legacy = (): Result<number, string> => toNeverthrow(upshot.ok(1));
export const later = async () => ok(3);
export const show = (result: Result<number, string>) => result.match(String, String);`,
    },
    gives: ['"./legacy";\nlog(legacy().unwrap(), await AsyncResult.from(later()).unwrap(), show(ok(2)));'],
  },
  "lists a mock or an extension of neverthrow itself": {
    code: `import * as nt from "neverthrow";
declare const jest: any;
jest.mock("neverthrow"); // left
jest.spyOn(nt, "okAsync"); // left
jest.spyOn(nt.ResultAsync, "fromPromise"); // left
declare module "neverthrow" {} // left`,
    isStatic: true,
  },
};
