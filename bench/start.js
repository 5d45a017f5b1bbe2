// What a new process pays to import the package, beside what it pays for a peer.
import { inProcess, machine, median, save, verdict } from "./support.js";

const ROUNDS = 41;

/** Milliseconds to load and run these modules. An empty one goes first, so that starting Node's loader is not counted. */
function coldImport(names) {
  const imports = names.map((name) => `import("${name}")`);
  const source = `await import("./bench/empty.js");
    const start = performance.now();
    await Promise.all([${imports}]);
    console.log(performance.now() - start);`;
  return inProcess("--input-type=module", "--eval", source);
}

console.log(machine);
const figures = [];
for (const [ours, peer, limit] of [
  [["upshot"], "neverthrow", 1],
  [["upshot", "upshot/http", "upshot/hono"], "hono", 1.1],
]) {
  const rounds = Array.from({ length: ROUNDS }, () => [coldImport(ours), coldImport([peer])]);
  const [ms, peerMs] = [0, 1].map((side) => median(rounds.map((round) => round[side])));
  const ratio = median(rounds.map(([ms, peerMs]) => ms / peerMs));
  figures.push({ ours, peer, ms, peerMs, ratio });
  verdict(
    `${ours.join(", ")}: ${ms.toFixed(1)} ms, ${ratio.toFixed(2)} times ${peer}'s ${peerMs.toFixed(1)}, at most ${limit}`,
    ratio <= limit,
  );
}
save("start", { machine, figures });
