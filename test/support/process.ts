import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, vi } from "vitest";

const cleanups = [];
afterAll(() =>
  cleanups
    .splice(0)
    .reverse()
    .forEach((cleanup) => cleanup()),
);

/** A folder that is removed after the file's tests. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "upshot-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const script = (source: string) => ["--input-type=module", "-e", source];
export const typescript = (path: string) => ["--import", "tsx", path];

/** Runs Node to its end. */
export function run(args: string[], env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: { ...process.env, ...env },
    maxBuffer: 2 ** 26,
    timeout: 50_000,
  });
  return { status, stdout, stderr };
}

export const eventually = <T>(check: () => T) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Starts a program, and waits until its output matches. */
export async function launch(command: string, args: string[], ready: RegExp, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env } });
  cleanups.push(() => child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  const exited = once(child, "close").then(([code, signal]) => code ?? signal);
  const [match] = await eventually(() => {
    if (!ready.test(output)) throw new Error(`${command} is not ready:\n${output}`);
    return ready.exec(output);
  });
  return { child, match, exited, output: () => output };
}

/** Starts a Node program that prints the address it serves. */
export async function startService(args: string[], env = {}) {
  const service = await launch(process.execPath, args, /http:\/\/127\.0\.0\.1:\d+/, { PORT: "0", ...env });
  return { ...service, url: service.match };
}
