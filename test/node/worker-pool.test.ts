import { report } from "upshot";
import { Overloaded, WorkerDied, workerPool } from "upshot/node";
import { assertErr, assertOk } from "upshot/testing";
import { expect, it, onTestFinished } from "vitest";
import { eventually } from "../support/process.js";
import { TooBig } from "./fixtures/work.js";

function open(options = {}) {
  const pool = workerPool(new URL("fixtures/work.js", import.meta.url), {
    errors: [TooBig],
    threads: 1,
    ...options,
  });
  const gate = new Int32Array(new SharedArrayBuffer(8));
  const release = () => Atomics.store(gate, 0, 1);
  onTestFinished(() => (release(), pool.close()));
  return {
    pool,
    gate,
    release,
    started: (count) => eventually(() => expect(Atomics.load(gate, 1)).toBe(count)),
  };
}

it("runs an export on another thread", async () => {
  const { doubled, threadId } = await assertOk(open().pool.run("double", 4n));
  expect([doubled, threadId > 0]).toEqual([8n, true]);
});

it("brings back a typed error with its chain", async () => {
  const result = await open().pool.run("fail");
  expect(assertErr(result, TooBig)).toMatchObject({ limit: 5, stack: expect.stringContaining("work.js") });
  expect(report(result.error, { style: "line" })).toBe("doubling: TooBig: overflow");
});

it("rejects on a bug, and names it", async () => {
  const { pool } = open();
  await expect(pool.run("crash")).rejects.toThrow(SyntaxError);
  await expect(pool.run("plain")).rejects.toThrow("expected a Result, got 5");
  await expect(pool.run("missing")).rejects.toThrow("exports no function called missing");
  await expect(pool.run("double", () => 1)).rejects.toThrow("the argument of double cannot be sent");
  await assertOk(pool.run("double", 1n));
  expect(() => workerPool("./work.js", { errors: [] })).toThrow("needs a URL or an absolute path");
});

it("sheds load while the queue is full, and takes work again after", async () => {
  const { pool, gate, release } = open({ maxQueue: 1 });
  const accepted = [pool.run("hold", gate), pool.run("hold", gate)];
  await assertErr(pool.run("double", 1n), Overloaded);
  release();
  expect(await Promise.all(accepted.map(assertOk))).toEqual(["released", "released"]);
  await assertOk(pool.run("double", 1n));
});

it("fails only the task whose thread dies", async () => {
  const { pool, gate, release, started } = open({ threads: 2 });
  const beside = pool.run("hold", gate);
  await started(1);
  const [dying, queued] = [pool.run("die"), pool.run("double", 1n)];
  await assertErr(dying, WorkerDied);
  await assertOk(queued);
  release();
  await assertOk(beside);
});

it("stops a task whose signal aborts", async () => {
  const { pool, gate, started } = open();
  const controller = new AbortController();
  const held = pool.run("hold", gate, { signal: controller.signal });
  await started(1);
  controller.abort("enough");
  expect(await assertErr(held)).toMatchObject({ _tag: "Aborted", cause: "enough" });
  expect((await assertErr(pool.run("double", 1n, { signal: controller.signal })))._tag).toBe("Aborted");
  await assertOk(pool.run("double", 1n));
});

it("finishes what it accepted when it closes, and takes no more", async () => {
  const { pool } = open();
  const accepted = [pool.run("double", 1n), pool.run("double", 2n)];
  await pool.close();
  expect((await Promise.all(accepted.map(assertOk))).map(({ doubled }) => doubled)).toEqual([2n, 4n]);
  await expect(pool.run("double", 1n)).rejects.toThrow("the worker pool is closed");
});
