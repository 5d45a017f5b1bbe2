// One figure, in a process of its own: node figure.js <module> <form> <percent failing>
import assert from "node:assert";
import { pathToFileURL } from "node:url";
import { measure } from "mitata";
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

const { p50 } = await measure(isAsync ? asyncBatch : batch, {
  min_cpu_time: 2e8,
  batch_threshold: 0,
});

for (const [at, answer] of kept.entries()) {
  if (form === "error" || form === "stackless") {
    assert.deepEqual([answer._tag, answer.cause.id], ["Outer", given[at]]);
  } else assert.deepEqual(read(answer), (EVERYDAY[form] ?? expected)(given[at]));
}
console.log(p50 / given.length);
