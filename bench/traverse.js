// Ten times the items should take ten times as long.
import assert from "node:assert";
import { AsyncResult, ok } from "upshot";
import { inProcess, median, verdict } from "./support.js";

function* upTo(count) {
  for (let n = 0; n < count; n++) yield n;
}

const run = (count) => AsyncResult.traverse(upTo(count), async (n) => ok(n), { concurrency: 16 });

if (process.argv[2]) {
  const count = Number(process.argv[2]);
  await run(50_000);
  const start = performance.now();
  const { value } = await run(count);
  console.log(performance.now() - start);
  assert.equal(value.at(-1), count - 1);
} else {
  const time = (count) => median(Array.from({ length: 5 }, () => inProcess("bench/traverse.js", count)));
  const [small, large] = [time("100000"), time("1000000")];
  verdict(
    `traverse: ${small.toFixed(0)} ms for 100,000 and ${large.toFixed(0)} ms for 1,000,000, ${(large / small).toFixed(1)} times`,
    large / small < 15,
  );
}
