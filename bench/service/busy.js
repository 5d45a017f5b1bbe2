// With every worker busy for seconds: how soon do /livez and the refusal of more work come?
import assert from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { verdict } from "../support.js";
import { startExample } from "./start.js";

const { url, stop } = await startExample([], { THREADS: "2" });

async function timed(path, status) {
  const start = performance.now();
  const response = await fetch(url + path);
  await response.text();
  assert.equal(response.status, status);
  return performance.now() - start;
}

await timed("/primes?below=10", 200);
// Two threads and a queue of eight, each task far longer than this run.
const HEAVY = "/primes?below=100000000";
for (let task = 0; task < 10; task++) fetch(url + HEAVY).catch(() => {});
await sleep(500);

const times = { "/livez": [], "503 for excess work": [] };
for (const end = performance.now() + 5000; performance.now() < end; await sleep(2)) {
  times["/livez"].push(await timed("/livez", 200));
  times["503 for excess work"].push(await timed(HEAVY, 503));
}
await stop();

for (const [name, all] of Object.entries(times)) {
  const p99 = all.toSorted((a, b) => a - b)[Math.floor(all.length * 0.99)];
  verdict(
    `${name} with every worker busy: p99 ${p99.toFixed(1)} ms over ${all.length} requests, under 50`,
    p99 < 50,
  );
}
