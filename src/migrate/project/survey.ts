// Decides which files are rewritten. Tests and scripts often lie outside `include`, and must move with the rest.
import { spawnSync } from "node:child_process";
import { type Dirent, existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { type Note, noteAt } from "../note.js";
import { Refusal } from "../refusal.js";
import { isInside, packageFolderOf } from "../workspace/packages.js";
import { type Config, readConfig } from "./config.js";
import { type SavedFile, read } from "./disk.js";

const SCRIPT = /\.[cm]?[jt]sx?$/;
const COMPONENT = /\.(vue|svelte|astro|mdx)$/;
const EMITTED = /\.([cm]?jsx?|d\.[cm]?ts)$/;
const OUTPUT_FOLDER = /^(dist|build|out|coverage|\.next|\.nuxt|\.output|\.cache)$/;
const TOOLS_OWN = /^(node_modules|\.git|\.yarn|\.pnp\..*)$/;

/** Finds neverthrow as the name of a module. */
export const MENTION = /["'`]neverthrow(\/[^"'`]*)?["'`]/;

/** The files that are read under one tsconfig. */
export interface Project {
  readonly config: Config;
  readonly files: SavedFile[];
}

export interface Survey {
  readonly projects: readonly Project[];
  /** Files that use neverthrow and will not be rewritten, and folders that could not be searched. */
  readonly notes: readonly Note[];
}

export function survey(configs: readonly Config[]): Survey {
  const projects = new Map(configs.map((config): [string, Project] => [config.path, { config, files: [] }]));
  const notes: Note[] = [];
  const seen = new Set<string>();

  function isNew(path: string): boolean {
    if (seen.has(path)) return false;
    seen.add(path);
    return true;
  }

  for (const { config, files } of projects.values()) {
    const own = config.files.filter(
      (path) => SCRIPT.test(path) && !path.includes(`${sep}node_modules${sep}`),
    );
    files.push(...own.filter(isNew).map(read));
  }

  const homes = configs.map(({ path }) => dirname(path));
  for (const path of sourcesAround(configs, notes).filter(isNew)) {
    try {
      const file = read(path);
      const objection = objectionTo(file, homes);
      const mention = file.text.search(MENTION);
      const line = file.text.slice(0, mention).split("\n").length;
      if (!objection) projectOf(path, projects).files.push(file);
      else if (mention >= 0) notes.push(noteAt(path, line, objection));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      notes.push(noteAt(path, 1, error.message.replace(/\s*\n\s*/g, " ")));
    }
  }

  return { projects: [...projects.values()].filter(({ files }) => files.length), notes };
}

/** The source files in the packages of these configs, less those that git ignores or the compiler writes. */
function sourcesAround(configs: readonly Config[], notes: Note[]): string[] {
  const outputs = configs.flatMap(({ options }) =>
    [options.outDir ?? [], options.declarationDir ?? []].flat(),
  );
  const roots = new Set(configs.map(({ path }) => packageFolderOf(dirname(path)) ?? dirname(path)));
  const skipped = new Set([...roots, ...outputs.map((folder) => resolve(folder))]);

  function entriesOf(folder: string): Dirent[] {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch {
      notes.push(noteAt(folder, 1, "This folder cannot be read, so it was not searched."));
      return [];
    }
  }

  function walk(folder: string): string[] {
    return entriesOf(folder).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (TOOLS_OWN.test(entry.name) || skipped.has(path)) return [];
      if (entry.isDirectory()) return walk(path);
      return entry.isFile() && (SCRIPT.test(path) || COMPONENT.test(path)) ? [path] : [];
    });
  }

  return [...roots].flatMap((root) => unlessIgnored(walk(root), root));
}

/** Outside a repository, or without git, nothing is ignored. */
function unlessIgnored(paths: string[], root: string): string[] {
  const options = { cwd: root, input: paths.join("\0"), encoding: "utf8", maxBuffer: Infinity } as const;
  // A project that is itself ignored, as a trial copy may be, would lose every file.
  if (spawnSync("git", ["check-ignore", "--quiet", root], { cwd: root }).status !== 1) return paths;
  const ignored = new Set(spawnSync("git", ["check-ignore", "--stdin", "-z"], options).stdout.split("\0"));
  return paths.filter((path) => !ignored.has(path));
}

/** Why a file that no tsconfig names is not rewritten, if it is not. */
function objectionTo({ path, text }: SavedFile, homes: string[]): string | undefined {
  const [home] = homes.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length);
  if (!home) return "This file is outside the tsconfig's folder. Run the command on its tsconfig too.";
  if (packageFolderOf(dirname(path)) !== packageFolderOf(home)) {
    return "This file belongs to another package. Run the command there too.";
  }
  if (COMPONENT.test(path)) return "TypeScript cannot read this kind of file. Rewrite it by hand.";
  if (looksBuilt(path, text, home)) return "This file looks like a build's output. Build it again.";
  return undefined;
}

function looksBuilt(path: string, text: string, home: string): boolean {
  if (!EMITTED.test(path)) return false;
  const [top = ""] = relative(home, path).split(sep);
  const hasSource = [".ts", ".tsx", ".mts", ".cts"].some((ending) =>
    existsSync(path.replace(EMITTED, ending)),
  );
  return hasSource || OUTPUT_FOLDER.test(top) || /^\/\/# sourceMappingURL=/m.test(text);
}

/** The project of the nearest tsconfig. Of several in one folder, one that is for tests is the likeliest. */
function projectOf(path: string, projects: Map<string, Project>): Project {
  for (let folder = dirname(path); ; folder = dirname(folder)) {
    const here = [...projects.values()].filter(({ config }) => dirname(config.path) === folder);
    const known =
      here.find(({ config }) => /test|spec/.test(basename(config.path))) ??
      here.find(({ config }) => config.files.length) ??
      here[0];
    if (known) return known;

    const configPath = join(folder, "tsconfig.json");
    if (existsSync(configPath)) {
      const project = { config: readConfig(configPath), files: [] };
      projects.set(configPath, project);
      return project;
    }
  }
}
