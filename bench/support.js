import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";

export const machine = `Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}`;

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs a script in a process of its own, and reads the JSON that it prints. */
export function inProcess(...args) {
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** Starts a server that prints its address. What it prints after that is dropped. */
export async function startServer(args, env = {}) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, PORT: "0", ...env },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const kill = () => child.kill("SIGKILL");
  process.on("exit", kill);
  const [line] = await once(child.stdout, "data");
  const stop = () => (process.off("exit", kill), kill(), once(child, "exit"));
  return { child, url: /http:\/\/127\.0\.0\.1:\d+/.exec(line)[0], stop };
}

export function save(name, content) {
  mkdirSync("reports/bench", { recursive: true });
  writeFileSync(`reports/bench/${name}.json`, JSON.stringify(content, null, 2));
}

/** Prints a figure against its target. A miss makes the exit code 1. */
export function verdict(text, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${text}`);
  if (!isMet) process.exitCode = 1;
}
