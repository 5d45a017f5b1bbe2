// Reading a body, beside the platform's own parsers, and at ten times the size.
import assert from "node:assert";
import { buildSync } from "esbuild";
import { z } from "zod";
import { inProcess, machine, median, save, verdict } from "./support.js";

// The package does not export these two, so they are built from the source.
const contents = `export { annotatedSchemaOf } from "./annotations.ts"; export { bodyParser } from "./body.ts";`;
const stdin = { contents, resolveDir: "src/routes/request" };
buildSync({ stdin, bundle: true, format: "esm", outfile: "reports/bench/body-parser.js" });
const { annotatedSchemaOf, bodyParser } = await import("../reports/bench/body-parser.js");

const MiB = 2 ** 20;
const FORM = "application/x-www-form-urlencoded";
const BOUNDARY = "----WebKitFormBoundary7MA4YWxkTrZu0gW";

const encode = (text) => new TextEncoder().encode(text);
const decode = (bytes) => new TextDecoder().decode(bytes);
const times = (count, make) => Array.from({ length: Math.floor(count) }, (_, n) => make(n));
// A schema takes an object, so the platform's side makes one too.
const searchParams = (bytes) => Object.fromEntries(new URLSearchParams(decode(bytes)));

function upload(size) {
  const head = encode(
    `--${BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n`,
  );
  const tail = encode(`\r\n--${BOUNDARY}--\r\n`);
  const bytes = new Uint8Array(head.length + size + tail.length);
  for (let at = 0; at < size; at += 65_536) {
    crypto.getRandomValues(bytes.subarray(head.length + at, head.length + at + 65_536));
  }
  bytes.set(head);
  bytes.set(tail, head.length + size);
  return bytes;
}

/** `make` gives a body at a scale of 1 or 10. `least` is the target for our speed over the platform's. */
const cases = {
  "2,000 objects of JSON": {
    schema: z.array(
      z.object({ id: z.int(), name: z.string(), price: z.number(), tags: z.array(z.string()) }),
    ),
    type: "application/json",
    make: (scale) =>
      encode(
        JSON.stringify(times(2000 * scale, (id) => ({ id, name: `item ${id}`, price: id / 4, tags: ["a"] }))),
      ),
    platform: (bytes) => JSON.parse(decode(bytes)),
    least: 0.9,
  },
  "a 1 MiB form of one escaped value": {
    schema: z.object({ text: z.string() }),
    type: FORM,
    make: (scale) => encode(`text=${"%C3%A9+".repeat((MiB * scale) / 7)}`),
    platform: searchParams,
    least: 0.5,
  },
  "a 1 MiB form of distinct keys": {
    schema: z.record(z.string(), z.string()),
    type: FORM,
    make: (scale) => encode(times((MiB * scale) / 11, (n) => `k${1e6 + n}=v`).join("&")),
    platform: searchParams,
    least: 0.5,
  },
  "a 4 MB upload": {
    schema: z.object({ file: z.file() }),
    type: `multipart/form-data; boundary=${BOUNDARY}`,
    make: (scale) => upload(4 * MiB * scale),
    platform: async (bytes, type) =>
      Object.fromEntries(await new Response(bytes, { headers: { "content-type": type } }).formData()),
    least: 1,
    mostHeld: 3,
  },
};

function parserOf({ schema, type }) {
  const parse = bodyParser(annotatedSchemaOf(schema), schema);
  return (bytes) => parse(bytes, type).unwrap();
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** The median processor time of each job, collection included. They take turns, so that drift falls on all alike. */
async function timesOf(jobs) {
  const samples = jobs.map(() => []);
  const end = performance.now() + 1500;
  for (let round = 0; round < 3 || performance.now() < end; round++) {
    for (const [index, job] of jobs.entries()) {
      const start = cpuMs();
      await job();
      samples[index].push(cpuMs() - start);
    }
  }
  return samples.map(median);
}

async function measureSpeed(each) {
  const [ours, small, large] = [parserOf(each), each.make(1), each.make(10)];
  const platform = (bytes) => each.platform(bytes, each.type);
  const comparable = (value) => value.file?.size ?? value;
  assert.deepEqual(comparable(ours(small)), comparable(await platform(small)));
  const [ms, platformMs] = await timesOf([() => ours(small), () => platform(small)]);
  const [largeMs, largePlatformMs] = await timesOf([() => ours(large), () => platform(large)]);
  return { ms, platformMs, largeMs, largePlatformMs };
}

/** The most memory that one reading takes, with the body itself, as a multiple of the body's bytes. */
async function measureMemory(each, scale) {
  const [ours, bytes] = [parserOf(each), each.make(scale)];
  const used = () => {
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  // The second collection waits for the first to finish freeing, which would otherwise count against what grows.
  globalThis.gc();
  globalThis.gc();
  const [before, rssBefore] = [used(), process.memoryUsage.rss()];
  const value = ours(bytes);
  // A Blob's bytes are outside the heap, where only the resident size shows them.
  const grown = value.file ? process.memoryUsage.rss() - rssBefore : used() - before;
  return 1 + grown / bytes.length;
}

const [name, scale] = process.argv.slice(2);
if (name) {
  const measured = scale ? measureMemory(cases[name], Number(scale)) : measureSpeed(cases[name]);
  console.log(JSON.stringify(await measured));
} else {
  console.log(machine);
  const results = {};
  for (const [name, { least, mostHeld = Infinity }] of Object.entries(cases)) {
    const { ms, platformMs, largeMs, largePlatformMs } = inProcess("bench/bodies.js", name);
    const [held, largeHeld] = ["1", "10"].map((scale) =>
      inProcess("--expose-gc", "bench/bodies.js", name, scale),
    );
    const [speed, timeGrowth, memoryGrowth] = [platformMs / ms, largeMs / ms, (10 * largeHeld) / held];
    const platformGrowth = largePlatformMs / platformMs;
    results[name] = { ms, platformMs, speed, timeGrowth, platformGrowth, held, memoryGrowth };
    verdict(
      `${name}: ${ms.toFixed(1)} ms, ${speed.toFixed(2)} of the platform's speed, at least ${least}`,
      speed >= least,
    );
    verdict(
      `  ten times the size: ${timeGrowth.toFixed(1)} times the time (the platform: ${platformGrowth.toFixed(1)}) and ${memoryGrowth.toFixed(1)} times the memory, in proportion`,
      // Past the processor's caches and the allocator's pools, even a plain copy slows down, and the platform shows how much.
      timeGrowth < 1.5 * Math.max(10, platformGrowth) && memoryGrowth < 15,
    );
    if (mostHeld < Infinity) {
      verdict(`  holds ${held.toFixed(1)} times its bytes, at most ${mostHeld}`, held <= mostHeld);
    }
  }
  save("bodies", results);
}
