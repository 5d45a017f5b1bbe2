// Bytes that come back from a worker pool should cost about what a bare postMessage of them does.
import assert from "node:assert";
import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { ok } from "upshot";
import { workerPool } from "upshot/node";
import { median, verdict } from "./support.js";

const LENGTH = 5e6;
const bytes = new Uint8Array(LENGTH).fill(7);

export const give = () => ok(bytes);

async function time(fetchBytes) {
  const start = performance.now();
  const received = await fetchBytes();
  const ms = performance.now() - start;
  assert.equal(received[LENGTH - 1], 7);
  return ms;
}

async function compare() {
  const pool = workerPool(import.meta.url, { errors: [], threads: 1 });
  const worker = new Worker(new URL(import.meta.url), { workerData: "bare" });
  const ways = {
    pool: async () => (await pool.run("give")).unwrap(),
    postMessage: async () => {
      worker.postMessage("give");
      return (await once(worker, "message"))[0];
    },
    structuredClone: () => structuredClone(bytes),
  };
  const times = { pool: [], postMessage: [], structuredClone: [] };
  for (let round = 0; round < 101; round++) {
    for (const [name, way] of Object.entries(ways)) times[name].push(await time(way));
  }
  await Promise.all([pool.close(), worker.terminate()]);

  const ms = median(times.pool);
  for (const name of ["structuredClone", "postMessage"]) {
    const ratio = ms / median(times[name]);
    verdict(
      `5 MB from a pool: ${ms.toFixed(1)} ms, ${ratio.toFixed(2)} times ${name}, at most 2`,
      ratio <= 2,
    );
  }
}

if (isMainThread) await compare();
else if (workerData === "bare") parentPort.on("message", () => parentPort.postMessage(bytes));
