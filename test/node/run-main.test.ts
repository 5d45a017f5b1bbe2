import { expect, it } from "vitest";
import { run, script } from "../support/process.js";

const main = (source, env = {}) =>
  run(script(`import { ok, err } from "upshot"; import { runMain } from "upshot/node"; ${source}`), env);

it("exits 0 on Ok, once the remaining work is done", () => {
  expect(main(`runMain(() => ok(void setTimeout(console.log, 20, "later")))`)).toEqual({
    status: 0,
    stdout: "later\n",
    stderr: "",
  });
});

it.each([
  `() => err("disk full").context("saving")`,
  `async () => err("disk full").context("saving")`,
  `function* () { yield* err("disk full").context("saving") }`,
  `async function* () { yield* err("disk full").context("saving") }`,
])("prints the report and exits 1, although a timer is pending: %s", (source) => {
  expect(main(`setInterval(() => {}, 1000); runMain(${source})`)).toEqual({
    status: 1,
    stdout: "",
    stderr: "Error: saving\n\nCaused by:\n    disk full\n",
  });
});

it("prints the stack of a throw and exits 101", () => {
  const { status, stderr } = main(`runMain(function broken() { throw new TypeError("bug") })`);
  expect(status).toBe(101);
  expect(stderr).toMatch(/^TypeError: bug\n {4}at broken/);
});

it.each(["null", "{ get name() { throw 1 } }"])("exits 101 when %s is thrown", (value) => {
  expect(main(`runMain(async () => { throw ${value} })`).status).toBe(101);
});

it("flushes a large output first", () => {
  const { stdout, stderr } = main(
    `runMain(() => { console.log("x".repeat(5e6)); return err("y".repeat(5e6)) })`,
  );
  expect([stdout.length, stderr.length]).toEqual([5e6 + 1, 5e6 + 8]);
});

it("colours the label on a terminal, unless NO_COLOR is set", () => {
  const source = `process.stderr.isTTY = true; runMain(() => err("no"))`;
  expect(main(source, { NO_COLOR: "" }).stderr).toBe("\x1b[1;31mError:\x1b[0m no\n");
  expect(main(source, { NO_COLOR: "1" }).stderr).toBe("Error: no\n");
});
