// Async bodies as esbuild lowers them, which is how an Angular app with zone.js has them.
import { transformSync } from "esbuild";
import fc from "fast-check";
import * as upshot from "upshot";
import { expect, it } from "vitest";
import { run, script } from "../support/process.js";

const lower = (source) => transformSync(source, { supported: { "async-await": false } }).code;

/** Runs a body's statements, and gives what they logged and how the body ended. */
async function outcomeOf(statements, compile) {
  const log = [];
  const source = compile(`var body = async function* () { ${statements} };`);
  const body = new Function(
    "upshot",
    "log",
    `const { AsyncResult, err, ok } = upshot; ${source}; return body;`,
  );
  const ending = await upshot.Result.gen(body(upshot, (...entry) => log.push(entry))).then(
    String,
    (bug) => `threw ${bug}`,
  );
  return { log, ending };
}

const n = fc.nat(99);
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { maxLength: 3 }).map((statements) => statements.join(" ")),
  statement: fc.oneof(
    { maxDepth: 4 },
    fc.oneof(
      n.map((n) => `log(await ${n});`),
      n.map((n) => `log(await AsyncResult.err(${n}));`),
      n.map((n) => `log(await { done: true, value: ${n} });`),
      n.map((n) => `log(yield* ok(${n}));`),
      n.map((n) => `log(yield* AsyncResult.ok(${n}));`),
      n.map((n) => `yield* err(${n});`),
      n.map((n) => `yield* AsyncResult.err(${n});`),
      n.map((n) => `try { await Promise.reject(${n}); } catch (thrown) { log(thrown); }`),
      n.map((n) => `for await (const item of [${n}]) log(item);`),
      n.map(
        (n) =>
          `for (const item of (function* () { try { yield ${n}; } finally { log("closed"); } })()) yield* err(item);`,
      ),
      n.map(
        (n) => `yield* (function* () { try { yield* err(${n}); } finally { log(yield* ok("sync")); } })();`,
      ),
    ),
    {
      weight: 2,
      arbitrary: fc
        .tuple(tie("block"), tie("block"))
        .map(([a, b]) => `try { ${a} } finally { ${b} log("end"); }`),
    },
    tie("block").map((inner) => `log(yield* (async function* () { ${inner} return "helped"; })());`),
  ),
}));

it("does all that the native body does, through any finally blocks and helpers", async () => {
  const endings = new Set();
  await fc.assert(
    fc.asyncProperty(block, async (statements) => {
      const native = await outcomeOf(statements, String);
      expect(await outcomeOf(statements, lower)).toEqual(native);
      endings.add(native.ending.split("(")[0]);
    }),
    { numRuns: 400 },
  );
  expect(endings).toEqual(new Set(["Ok", "Err"]));
});

it("finishes a finally that awaits the very Err that ended the body", async () => {
  const statements = `const failing = AsyncResult.err("no");
    try { yield* failing; } finally { await failing; log("finished"); }`;
  expect(await outcomeOf(statements, lower)).toEqual({ log: [["finished"]], ending: 'Err("no")' });
});

it("rejects with what a finally rejects with", async () => {
  const statements = 'try { yield* err("no"); } finally { await 1; await Promise.reject("bug"); }';
  expect((await outcomeOf(statements, lower)).ending).toBe("threw bug");
});

it("leaves the methods of generators as they were", async () => {
  const methods = () => Object.getOwnPropertyDescriptors(Object.getPrototypeOf(function* () {}.prototype));
  const before = methods();
  await outcomeOf('try { yield* err("no"); } finally { await 1; }', lower);
  expect(methods()).toEqual(before);
});

it("panics, and keeps the Err, where they are frozen", () => {
  const source = lower(`import { Result, err } from "upshot";
    Object.freeze(Object.getPrototypeOf(function* () {}.prototype));
    Result.gen(async function* () { try { yield* err("first"); } finally { await 1; } })
      .then(console.log, (bug) => console.log(bug.message, "/", bug.cause));`);
  expect(run(script(source)).stdout).toBe("a lowered finally lost an Err: target ES2018 or later / first\n");
});
