// Commands in the words of the project's own package manager.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { shown } from "../project/disk.js";
import { readPackage, upFrom, workspaceRootOf } from "./packages.js";

const LOCKFILES = {
  "pnpm-lock.yaml": "pnpm",
  "yarn.lock": "yarn",
  "bun.lock": "bun",
  "bun.lockb": "bun",
  "package-lock.json": "npm",
};

export function managerOf(folder: string): string {
  const signs = upFrom(folder).flatMap((each) => [
    readPackage(each).packageManager?.split("@")[0],
    ...Object.entries(LOCKFILES).map(([file, manager]) => existsSync(join(each, file)) && manager),
  ]);
  return signs.find((sign) => !!sign) || "npm";
}

/** The command that changes the dependencies of the package in `folder`, to be run where the user is. */
export function command(verb: "add" | "remove", words: string, folder: string): string {
  const manager = managerOf(folder);
  const npmVerb = verb === "add" ? "install" : "uninstall";
  const root = workspaceRootOf(folder);
  const place = folder === resolve() ? [] : [quoted(shown(folder))];
  if (manager === "npm") {
    const flag = root && root !== folder ? "--workspace" : "--prefix";
    return ["npm", npmVerb, words, ...place.map((each) => `${flag} ${each}`)].join(" ");
  }
  // At a workspace's root these two want to be told that it is meant. Later Yarns have a .yarnrc.yml, and refuse the flag.
  const isClassicYarn = manager === "yarn" && !existsSync(join(folder, ".yarnrc.yml"));
  const consent = root === folder && (manager === "pnpm" ? "-w" : isClassicYarn && "-W");
  const cwd = place.map((each) => `${manager === "pnpm" ? "--dir " : "--cwd="}${each}`);
  return [manager, ...cwd, verb, consent, words].filter(Boolean).join(" ");
}

export function quoted(word: string): string {
  return /\s/.test(word) ? `"${word}"` : word;
}
