// The packages on disk: the one that a file belongs to, and those of an npm, pnpm, Yarn or Bun workspace.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { read, shown } from "../project/disk.js";
import { Refusal, reasonOf } from "../refusal.js";

type Dependencies = Readonly<Partial<Record<string, string>>>;

/** A folder, with the fields of its package.json. */
export interface Package {
  readonly folder: string;
  readonly name?: string;
  readonly packageManager?: string;
  readonly workspaces?: string[] | { packages?: string[] };
  readonly dependencies?: Dependencies;
  readonly devDependencies?: Dependencies;
  readonly peerDependencies?: Dependencies;
}

export interface Workspace {
  readonly root: string;
  readonly members: readonly Package[];
}

/** This folder, and each one above it. */
export function upFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upFrom(dirname(folder))];
}

export function isInside(folder: string, path: string): boolean {
  return join(path, sep).startsWith(join(folder, sep));
}

/** The folder of the nearest package.json, from this one up. */
export function packageFolderOf(folder: string): string | undefined {
  return upFrom(folder).find((each) => existsSync(join(each, "package.json")));
}

export function readPackage(folder: string): Package {
  const path = join(folder, "package.json");
  const text = existsSync(path) ? read(path).text : "{}";
  try {
    // A package manager has judged its fields.
    return { ...(JSON.parse(text) as object), folder };
  } catch (error) {
    throw new Refusal(`Cannot read ${shown(path)}: ${reasonOf(error)}.`);
  }
}

/** The version that a package asks of another, in any section. */
export function rangeOf(
  name: string,
  { dependencies, devDependencies, peerDependencies }: Package,
): string | undefined {
  return dependencies?.[name] ?? devDependencies?.[name] ?? peerDependencies?.[name];
}

/** The nearest folder, from this one up, that is the root of a workspace. */
export function workspaceRootOf(folder: string): string | undefined {
  return upFrom(folder).find((each) => patternsIn(each).length > 0);
}

/** The workspace that this folder is in. Finding its packages may walk a whole tree. */
export function workspaceAround(folder: string): Workspace | undefined {
  const root = workspaceRootOf(folder);
  if (!root) return undefined;
  const matching = (patterns: string[]): string[] =>
    patterns.flatMap((each) => foldersAt(root, each.split("/")));
  const patterns = patternsIn(root);
  const excluded = matching(patterns.filter((each) => each.startsWith("!")).map((each) => each.slice(1)));
  const folders = matching(patterns).filter((each) => each !== root && !excluded.includes(each));
  return { root, members: [...new Set(folders)].map(readPackage) };
}

function patternsIn(folder: string): string[] {
  const { workspaces = [] } = readPackage(folder);
  const yaml = join(folder, "pnpm-workspace.yaml");
  if (!existsSync(yaml)) return Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? []);
  // The list under `packages` ends at the next key. It has an item on each line, or is in brackets.
  const [, list = ""] =
    /^packages:([^]*?)(?=^\w|(?![^]))/m.exec(read(yaml).text.replace(/(^|\s)#.*/g, "$1")) ?? [];
  return Array.from(
    list.matchAll(/"(.*?)"|'(.*?)'|[^\s,[\]-][^\s,[\]]*/g),
    ([plain, a, b]) => a ?? b ?? plain,
  );
}

/** The packages that a pattern's segments lead to. A segment may hold `*` and `{a,b}`, or be `**`. */
function foldersAt(folder: string, [segment, ...rest]: string[]): string[] {
  if (segment === undefined) return existsSync(join(folder, "package.json")) ? [folder] : [];
  if (!/[*{]/.test(segment)) return foldersAt(join(folder, segment), rest);
  const names = (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
    .filter((entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name))
    .map(({ name }) => name);
  if (segment === "**") {
    return [
      ...foldersAt(folder, rest),
      ...names.flatMap((name) => foldersAt(join(folder, name), [segment, ...rest])),
    ];
  }
  const source = segment
    .replace(/[.+^$()|]/g, "\\$&")
    .replace(/\*+/g, ".*")
    .replace(/\{(.*?)\}/g, (_, choices: string) => `(${choices.replaceAll(",", "|")})`);
  return names
    .filter((name) => new RegExp(`^${source}$`).test(name))
    .flatMap((name) => foldersAt(join(folder, name), rest));
}
