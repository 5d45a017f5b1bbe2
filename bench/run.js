// Runs the benchmarks that are named, or all of them: npm run bench -- calls http
import { spawnSync } from "node:child_process";

const SCRIPTS = {
  size: "size.js",
  start: "start.js",
  calls: "calls/run.js",
  http: "http/run.js",
  failures: "failures.js",
  redaction: "redaction.js",
  bodies: "bodies.js",
  streams: "streams/run.js",
  threads: "threads.js",
  migrate: "migrate.js",
  traverse: "traverse.js",
  types: "types.js",
  busy: "service/busy.js",
  soak: "service/soak.js",
};
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCRIPTS);

for (const name of names) {
  if (!SCRIPTS[name]) throw new Error(`${name} is not one of ${Object.keys(SCRIPTS).join(", ")}`);
  console.log(`\n${name}`);
  if (spawnSync(process.execPath, [`bench/${SCRIPTS[name]}`], { stdio: "inherit" }).status !== 0) {
    process.exitCode = 1;
  }
}
