import { type TypeScript, findTypeScript } from "../peers/typescript.js";
import { Refusal } from "./refusal.js";
import { command, managerOf } from "./workspace/manager.js";
import { packageFolderOf, workspaceAround } from "./workspace/packages.js";

/** The compiler API, once `loadCompiler` has chosen it. */
export let ts: TypeScript;

/** Chooses the compiler for the project in `folder`, and gives its name. */
export function loadCompiler(folder: string): string {
  const members = workspaceAround(folder)?.members ?? [];
  const found = findTypeScript([folder, ...members.map((member) => member.folder)]);
  if ("compiler" in found) {
    ts = found.compiler;
    return found.name;
  }
  // A stand-in is needed for this one run. Only npm can install without saving.
  const npmFlag = found.cure.startsWith("typescript") ? "--save-dev" : "--no-save";
  const words = `${managerOf(folder) === "npm" ? npmFlag : "-D"} ${found.cure}`;
  const install = command("add", words, packageFolderOf(folder) ?? folder);
  throw new Refusal(`The command ${found.problem}\nRun this, and try again: ${install}`);
}
