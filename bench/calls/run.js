// Nanoseconds a call, beside the peers. Rounds are interleaved and the best counts, since other load only ever slows one.
import { build } from "esbuild";
import compiler from "upshot/compiler";
import { inProcess, machine, save, verdict } from "../support.js";
import { drawChart } from "./chart.js";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const PERCENTS = (process.env.FAILING ?? "0,10,100").split(",");
const PEERS = ["neverthrow", "fp-ts", "effect", "better-result"];
const GENERATORS = ["neverthrow", "effect", "better-result"];
const FORMS = {
  chain: ["upshot", ...PEERS],
  sync: ["upshot", "compiled", ...GENERATORS, "if", "throw"],
  async: ["upshot", "compiled", ...GENERATORS, "if", "throw"],
  inline: ["upshot", ...GENERATORS],
  error: ["upshot", "effect", "better-result"],
  stackless: ["upshot"],
};

const compiled = "reports/bench/compiled.js";
await build({
  entryPoints: ["bench/calls/upshot.js"],
  outfile: compiled,
  bundle: true,
  packages: "external",
  format: "esm",
  plugins: [compiler.esbuild()],
});

const samples = {};
for (let round = 0; round < ROUNDS; round++) {
  for (const [form, contestants] of Object.entries(FORMS)) {
    for (const percent of form === "error" || form === "stackless" ? ["100"] : PERCENTS) {
      for (const name of contestants) {
        const path = name === "compiled" ? compiled : `bench/calls/${name}.js`;
        ((samples[`${form} ${percent}%`] ??= {})[name] ??= []).push(
          inProcess("bench/calls/figure.js", path, form, percent),
        );
      }
    }
  }
}

const mapValues = (object, f) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, f(value)]));
const times = mapValues(samples, (row) => mapValues(row, (values) => Number(Math.min(...values).toFixed(1))));
console.log(machine);
console.table(times);
save("calls", { machine, times });
if (times["sync 10%"]) drawChart(times, "docs/performance.svg");

function against(label, row, name, needed, peersRow = row) {
  const ratio = Math.min(...PEERS.map((peer) => times[peersRow][peer] ?? Infinity)) / times[row][name];
  verdict(`${label} (${row}): ${ratio.toFixed(2)} times the fastest peer, needs ${needed}`, ratio >= needed);
}

for (const percent of PERCENTS) {
  against("Combinator chain", `chain ${percent}%`, "upshot", 0.8);
  against("Result.fn", `sync ${percent}%`, "upshot", 1.4);
  against("Result.fn", `async ${percent}%`, "upshot", 1.5);
  against("Result.gen", `inline ${percent}%`, "upshot", 2.5);
  against("Compiled", `sync ${percent}%`, "compiled", 8);
  against("Compiled", `async ${percent}%`, "compiled", 3.5);
  const cost = times[`sync ${percent}%`].compiled / times[`sync ${percent}%`].if;
  verdict(`Compiled (sync ${percent}%): ${cost.toFixed(2)} times the cost of ifs, at most 1.5`, cost <= 1.5);
}
against("Errors", "stackless 100%", "upshot", 5, "error 100%");
against("Errors", "error 100%", "upshot", 1.3);
