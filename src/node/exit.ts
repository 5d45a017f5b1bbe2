import { safeReport } from "../errors/safe-report.js";

export function printError(error: unknown): void {
  const coloured = process.stderr.isTTY && !process.env.NO_COLOR;
  process.stderr.write(`${coloured ? "\x1b[1;31mError:\x1b[0m" : "Error:"} ${safeReport(error)}\n`);
}

/** Ends the process once its output is out. `process.exit` alone drops what a pipe has not taken yet. */
export async function exit(code: number): Promise<never> {
  process.exitCode = code;
  const flush = (stream: NodeJS.WriteStream): Promise<unknown> =>
    new Promise((resolve) => stream.once("error", resolve).write("", resolve));
  await Promise.all([flush(process.stdout), flush(process.stderr)]);
  process.exit(code);
}
