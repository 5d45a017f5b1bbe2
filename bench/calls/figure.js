// One contestant, in a process of its own: figure.js <module> <form> <percent failing>
// Each message is a number of milliseconds to run for, and is answered with the nanoseconds that a call took.
import assert from "node:assert";
import { pathToFileURL } from "node:url";
import { EVERYDAY, expected, inputs } from "./work.js";

const [path, form, percent] = process.argv.slice(2);
const { [form]: call, read } = await import(pathToFileURL(path));
const given = inputs(Number(percent));
const kept = Array.from(given, () => ({}));
const isAsync = typeof call(0).then === "function";

function batch() {
  for (let at = 0; at < given.length; at++) kept[at] = call(given[at]);
}

async function asyncBatch() {
  for (let at = 0; at < given.length; at++) kept[at] = await call(given[at]);
}

function check() {
  for (const [at, answer] of kept.entries()) {
    if (form === "error" || form === "stackless") {
      assert.deepEqual([answer._tag, answer.cause.id], ["Outer", given[at]]);
    } else assert.deepEqual(read(answer), (EVERYDAY[form] ?? expected)(given[at]));
  }
}

process.on("message", async (ms) => {
  const start = performance.now();
  let calls = 0;
  do {
    await (isAsync ? asyncBatch() : batch());
    calls += given.length;
  } while (performance.now() - start < ms);
  process.send(((performance.now() - start) * 1e6) / calls);
});
process.on("disconnect", check);
process.send("ready");
