// The tsconfigs of a workspace. Neither its root nor a package needs to have one.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ts } from "../compiler.js";
import { type Config, readConfig } from "../project/config.js";
import { type Package, type Workspace, packageFolderOf, rangeOf, readPackage } from "./packages.js";
import type { Member } from "./sources.js";

/** The root's own config, which is left none of the packages' files, and each package with its config. */
export function configsOf({ root, members }: Workspace): { own: Config; members: Member[] } {
  const options = {
    module: ts.ModuleKind.Preserve,
    target: ts.ScriptTarget.ESNext,
    jsx: ts.JsxEmit.Preserve,
    strict: true,
  };
  const whole = configOf(readPackage(root), { path: "", options, references: [], files: [] });
  const own = {
    ...whole,
    files: whole.files.filter((path) => [root, undefined].includes(packageFolderOf(path))),
  };
  const inherited = { ...own, references: [], files: own.files.filter((path) => path.endsWith(".d.ts")) };
  return { own, members: members.map((each) => ({ ...each, config: configOf(each, inherited) })) };
}

function configOf(member: Package, fallback: Config): Config {
  const path = join(member.folder, "tsconfig.json");
  try {
    if (existsSync(path)) return readConfig(path);
  } catch (refusal) {
    // A site's tsconfig often extends one that has yet to be generated, and that should not stop the rest.
    if (rangeOf("neverthrow", member)) throw refusal;
  }
  return { ...fallback, path };
}
