// Nanoseconds a call, beside the peers. Each round has fresh processes, since V8 does not always compile alike.
//
// ROUNDS=9            how many rounds; 5 unless set
// FAILING=0,10,100    the percentages of failing calls in the five-step forms; the targets are for 10
// FORMS=chain,all     only these forms
// BASELINE=../other   also measure the build in another checkout, such as a release
import { resolve } from "node:path";
import { build } from "esbuild";
import compiler from "upshot/compiler";
import { machine, median, save, verdict } from "../support.js";
import { drawChart } from "./chart.js";
import { takeTurns } from "./turns.js";
import { EVERYDAY } from "./work.js";

const { ROUNDS = 5, FAILING = "10", FORMS, BASELINE } = process.env;
const PEERS = ["neverthrow", "fp-ts", "effect", "better-result"];
const GENERATORS = ["neverthrow", "effect", "better-result"];
const ERROR_PEERS = ["effect", "better-result"];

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
  ["error", "100", ERROR_PEERS],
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
  { label: "Errors", row: "stackless 100%", needed: 5 },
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
for (const [form, percent, others] of rows) {
  const entrants = ["upshot", ...(BASELINE ? ["baseline"] : []), ...others];
  const contestants = entrants.map((name) => [paths[name] ?? `bench/calls/${name}.js`, form, percent]);
  // Stackless errors are compared with the peers' ordinary ones, so those take their turns here too.
  if (form === "stackless") {
    entrants.push(...ERROR_PEERS);
    contestants.push(...ERROR_PEERS.map((name) => [`bench/calls/${name}.js`, "error", percent]));
  }
  const rounds = [];
  while (rounds.length < Number(ROUNDS)) rounds.push(await takeTurns(contestants));
  // Only times of one round are of the same moment, so the others are given by their ratio to upshot's.
  const own = median(rounds.map(([first]) => first));
  const timeOf = (index) => Number((own * median(rounds.map((round) => round[index] / round[0]))).toFixed(1));
  times[`${form} ${percent}%`] = Object.fromEntries(entrants.map((name, index) => [name, timeOf(index)]));
}

console.log(machine);
console.table(times);
save("calls", { machine, times });
if (!FORMS && times["sync 10%"]) drawChart(times, "docs/performance.svg");

for (const { label, row, name = "upshot", needed } of TARGETS) {
  if (!times[row]) continue;
  const ratio = Math.min(...PEERS.map((peer) => times[row][peer] ?? Infinity)) / times[row][name];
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
