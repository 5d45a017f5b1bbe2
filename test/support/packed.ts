// The package as it is published: packed, and installed outside the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";
import { scratch } from "./process.js";

/** The npm package that holds Bun for this machine. */
export const BUN = `@oven/bun-${process.platform}-${process.arch.replace("arm64", "aarch64")}`;

/** The path of the tarball. */
export const packed = () => inject("tarball");

/** Runs a command to its end, and gives its exit code and all that it printed. */
export function exec(command, args, cwd = undefined, env = {}) {
  const options = { cwd, encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: 2 ** 26 };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  return { status, output: error ? String(error) : (stdout + stderr).trim() };
}

/** A plain `npm install`. A folder with no package.json becomes an ES module project first. */
export function install(folder, ...packages) {
  if (!existsSync(join(folder, "package.json"))) write(folder, { "package.json": '{ "type": "module" }' });
  execFileSync("npm", ["install", "--prefer-offline", "--loglevel=error", ...packages], { cwd: folder });
}

/** A new project where npm has installed the packed package and these others. */
export function npmProject(...packages) {
  const folder = scratch();
  install(folder, packed(), ...packages);
  return folder;
}

/**
 * The same, but the tarball is only unpacked, which spares npm asking the registry about each optional peer.
 * npm would remove it at its next command.
 */
export function project(...packages) {
  const folder = scratch();
  install(folder, ...packages);
  const home = join(folder, "node_modules/upshot");
  mkdirSync(home);
  execFileSync("tar", ["xzf", packed(), "--strip-components=1", "-C", home]);
  return folder;
}

export function write(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}
