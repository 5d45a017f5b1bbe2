import { type ResultOrGenerator, runnable } from "../core/outcome.js";
import { expectResult } from "../core/result.js";
import { printable, safeReport } from "../errors/safe-report.js";
import { peek } from "../errors/unknown-value.js";
import { exit, printError } from "./exit.js";

/**
 * Runs a program's `main`, which may be a generator function. An Err prints its report and exits 1; a throw prints its stack
 * and exits 101. After an Ok the process lives on for as long as it has work, such as a server.
 *
 * @example
 * runMain(async function* () {
 *   const home = yield* Option.from(process.env.HOME).context("HOME is not set");
 *   console.log(home);
 * });
 */
export function runMain(main: () => ResultOrGenerator): void {
  void run(main);
}

async function run(main: () => unknown): Promise<void> {
  try {
    const result = expectResult(await runnable(main)());
    if (result.isOk()) return;
    printError(result.error);
    await exit(1);
  } catch (bug) {
    const name = peek(bug, "name");
    process.stderr.write(
      `${typeof name === "string" ? printable(name) : "Thrown"}: ${safeReport(bug, { stack: true })}\n`,
    );
    await exit(101);
  }
}
