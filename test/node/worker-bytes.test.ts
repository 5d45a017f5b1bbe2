import assert from "node:assert";
import { workerPool } from "upshot/node";
import { afterAll, expect, it } from "vitest";
import { run } from "../support/process.js";

const ECHO = new URL("fixtures/echo.js", import.meta.url);
const pool = workerPool(ECHO, { errors: [], threads: 1 });
afterAll(() => pool.close());

it("brings back every kind of bytes, wherever they stand", async () => {
  const floats = new Float32Array([1.5, 2.5, 3.5]);
  const value = {
    bytes: new Map([["a", new Uint8Array([0, 255])]]),
    others: [floats.subarray(1), floats.buffer, new DataView(floats.buffer, 4, 4)],
    lookalike: ["Binary", new Uint8Array(1)],
  };
  assert.deepStrictEqual((await pool.run("echo", value)).value, value);
  expect((await pool.run("refuse", new Uint8Array([9]))).error.bytes).toEqual(new Uint8Array([9]));
});

it("brings back a small Buffer without the pool that it was cut from", async () => {
  const { value } = await pool.run("pooled");
  expect([value, value.buffer.byteLength]).toEqual([new Uint8Array([97, 98, 99]), 3]);
});

it("brings back 50 MB into a heap of 64 MB", () => {
  const program = `
    const { workerPool } = await import("upshot/node");
    const pool = workerPool("${ECHO}", { errors: [], threads: 1 });
    const { value } = await pool.run("make", 50e6);
    console.log(value.length, value.at(-1));
    await pool.close();`;
  const { stdout, stderr } = run(["--max-old-space-size=64", "-e", `(async () => {${program}})()`]);
  expect([stdout, stderr]).toEqual(["50000000 7\n", ""]);
});
