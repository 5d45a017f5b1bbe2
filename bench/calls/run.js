// Nanoseconds a call, beside the peers. Rounds are interleaved and the best counts, since other load only ever slows one.
//
// ROUNDS=5            how many rounds; 3 unless set
// FAILING=0,10,100    the percentages of failing calls in the five-step forms; the targets are for 10
// FORMS=chain,all     only these forms
// BASELINE=../other   also measure the build in another checkout, such as a release
import { resolve } from "node:path";
import { build } from "esbuild";
import compiler from "upshot/compiler";
import { inProcess, machine, save, verdict } from "../support.js";
import { drawChart } from "./chart.js";
import { EVERYDAY } from "./work.js";

const { ROUNDS = 3, FAILING = "10", FORMS, BASELINE } = process.env;
const PEERS = ["neverthrow", "fp-ts", "effect", "better-result"];
const GENERATORS = ["neverthrow", "effect", "better-result"];

const FIVE_STEPS = {
  chain: PEERS,
  sync: ["compiled", ...GENERATORS, "if", "throw"],
  async: ["compiled", ...GENERATORS, "if", "throw"],
  inline: GENERATORS,
};

/** Each row is a form, the percentage of its calls that fail, and who runs beside upshot. */
const rows = [
  ...FAILING.split(",").flatMap((percent) =>
    Object.entries(FIVE_STEPS).map(([form, others]) => [form, percent, others]),
  ),
  ...Object.keys(EVERYDAY).map((form) => [form, "0", ["neverthrow"]]),
  ["error", "100", ["effect", "better-result"]],
  ["stackless", "100", []],
].filter(([form]) => !FORMS || FORMS.split(",").includes(form));

/** How many times the speed of the row's fastest peer each contestant must have. */
const TARGETS = [
  { label: "Combinator chain", row: "chain 10%", needed: 0.8 },
  { label: "Result.fn", row: "sync 10%", needed: 1.4 },
  { label: "Result.gen", row: "inline 10%", needed: 2.5 },
  { label: "Async Result.fn", row: "async 10%", needed: 0.9 },
  { label: "Compiled", row: "sync 10%", name: "compiled", needed: 8 },
  { label: "Compiled", row: "async 10%", name: "compiled", needed: 3 },
  { label: "Wrapping one promise", row: "wrap 0%", needed: 0.9 },
  { label: "Async chain", row: "asyncChain 0%", needed: 5 },
  { label: "Async body over wrapped promises", row: "wrappedBody 0%", needed: 3.5 },
  { label: "AsyncResult.all of ten", row: "asyncAll 0%", needed: 1.5 },
  { label: "Result.all of ten", row: "all 0%", needed: 1 },
  { label: "Errors", row: "error 100%", needed: 1.3 },
  { label: "Errors", row: "stackless 100%", peersRow: "error 100%", needed: 5 },
];

async function bundle(name, options) {
  const outfile = `reports/bench/${name}.js`;
  await build({ entryPoints: ["bench/calls/upshot.js"], outfile, bundle: true, format: "esm", ...options });
  return outfile;
}

const paths = { compiled: await bundle("compiled", { packages: "external", plugins: [compiler.esbuild()] }) };
if (BASELINE) {
  // It stays outside the bundle, to be loaded as this checkout's build is.
  const entry = resolve(BASELINE, "dist/index.js");
  paths.baseline = await bundle("baseline", { alias: { upshot: entry }, external: [entry] });
}

const times = {};
for (let round = 0; round < Number(ROUNDS); round++) {
  for (const [form, percent, others] of rows) {
    const row = (times[`${form} ${percent}%`] ??= {});
    for (const name of ["upshot", ...(BASELINE ? ["baseline"] : []), ...others]) {
      const ns = inProcess("bench/calls/figure.js", paths[name] ?? `bench/calls/${name}.js`, form, percent);
      row[name] = Math.min(row[name] ?? Infinity, Number(ns.toFixed(1)));
    }
  }
}

console.log(machine);
console.table(times);
save("calls", { machine, times });
if (!FORMS && times["sync 10%"]) drawChart(times, "docs/performance.svg");

for (const { label, row, peersRow = row, name = "upshot", needed } of TARGETS) {
  if (!times[row] || !times[peersRow]) continue;
  const ratio = Math.min(...PEERS.map((peer) => times[peersRow][peer] ?? Infinity)) / times[row][name];
  verdict(`${label} (${row}): ${ratio.toFixed(2)} times the fastest peer, needs ${needed}`, ratio >= needed);
}

if (times["sync 10%"]) {
  const cost = times["sync 10%"].compiled / times["sync 10%"].if;
  verdict(`Compiled (sync 10%): ${cost.toFixed(2)} times the cost of ifs, at most 1.5`, cost <= 1.5);
}

if (BASELINE) {
  for (const [row, { upshot, baseline }] of Object.entries(times)) {
    console.log(`${row}: ${(baseline / upshot).toFixed(2)} times the baseline's speed`);
  }
}
