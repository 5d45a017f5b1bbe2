#!/usr/bin/env node
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { HELP, parseArguments } from "./arguments.js";
import { loadCompiler } from "./compiler.js";
import { plan } from "./plan.js";
import { locateConfig } from "./project/config.js";
import { shown, writeAll } from "./project/disk.js";
import { Refusal } from "./refusal.js";
import { showProgress, summarize } from "./report.js";

function main(): void {
  const args = parseArguments(process.argv.slice(2));
  if (args === "help") return console.log(HELP);

  const config = locateConfig(
    args.config,
    "Run this in the project's folder, or give the path of its tsconfig.",
  );
  const compiler = loadCompiler(dirname(config));
  console.error(`Reading ${existsSync(config) ? shown(config) : "the workspace"} with ${compiler}`);
  const migration = plan(config, showProgress(process.stderr));

  // npm keeps this flag for itself in `npm run migrate --dry-run`, and leaves word of it.
  const isDryRun = args.isDryRun || process.env.npm_config_dry_run === "true";
  if (!isDryRun) {
    // With a listener, a signal waits for the writing to end.
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
    writeAll(migration.changes);
  }
  console.log(summarize(migration, isDryRun));
}

try {
  main();
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  console.error(`upshot: ${error.message}`);
  process.exitCode = 1;
}
