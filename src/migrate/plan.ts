// Works out the whole migration in memory. Nothing here writes.
import { dirname } from "node:path";
import { untaggedErrorClasses } from "../peers/error-classes.js";
import { adviceOn } from "./advice.js";
import { ts } from "./compiler.js";
import { type Draft, type Opened, lineOf, messageOf, pathOf, typeErrorsOf } from "./draft.js";
import type { File, Surroundings } from "./file.js";
import { NAMES_UPSHOT } from "./imports/modules.js";
import { type Note, noteAt } from "./note.js";
import { type Checked, pinTypes } from "./pins.js";
import { readConfig, withReferences } from "./project/config.js";
import { type Change, type SavedFile, shown } from "./project/disk.js";
import { type Parsed, type Texts, canImport, programBuilder } from "./project/program.js";
import { MENTION, type Project, survey } from "./project/survey.js";
import { Refusal, reasonOf } from "./refusal.js";
import { rewrite } from "./rewrite.js";
import { configsOf } from "./workspace/configs.js";
import { notesOnDependents } from "./workspace/dependents.js";
import { packageFolderOf, workspaceAround } from "./workspace/packages.js";
import type { Member } from "./workspace/sources.js";

export interface Plan {
  /** How many files were read. */
  readonly total: number;
  readonly changes: readonly Change[];
  readonly notes: readonly Note[];
  /** Without upshot installed, the new code cannot be type-checked. */
  readonly isChecked: boolean;
  readonly advice: readonly string[];
  /** How many error classes have no tag. */
  readonly untagged: number;
}

/** Told of a step's start, with none done, and then of each file. */
export type Progress = (step: string, done: number, total: number) => void;

/** The tsconfig.json at a workspace's root stands for every package, even if there is no such file. */
export function plan(configPath: string, progress: Progress): Plan {
  const home = dirname(configPath);
  const workspace = workspaceAround(home);
  const { own, members = [] } = workspace ? configsOf(workspace) : {};
  const isWhole = own?.path === configPath;
  const configs = withReferences(
    isWhole ? [...members.map(({ config }) => config), own] : [readConfig(configPath)],
  );

  const { projects, notes: unvisited } = survey(configs);
  const saved = projects.flatMap(({ files }) => files);
  if (saved.length + unvisited.length === 0) {
    throw new Refusal(`${shown(configPath)} names no source file and references no project.`);
  }
  const originals = new Map(saved.map(({ path, text }) => [path, text]));
  const declarations: Parsed = new Map();
  const opened = projects.map((project) => open(project, originals, declarations, members));

  const { draft: first, skipped } = rewriteAll(opened, counter("Rewriting", saved.length, progress));
  const changed = changesOf(saved, first);
  const users = new Set(changed.filter(({ text }) => NAMES_UPSHOT.test(text)).map(({ file }) => file));
  const isChecked = opened.every(({ project, before }) =>
    project.files.every((file) => !users.has(file) || canImport("upshot", before, file.path)),
  );
  const { draft, errors } =
    changed.length && isChecked
      ? check(first, opened, counter("Checking types", saved.length, progress))
      : { draft: first, errors: new Map<string, Note[]>() };

  const changes = changesOf(saved, draft);
  const visited = new Set(configs.map(({ path }) => packageFolderOf(dirname(path))));
  const notes = [
    ...notesOnDependents(changes, members, visited),
    ...unvisited,
    ...skipped,
    ...[...errors.values()].flat(),
    ...[...draft.values()].flatMap(notesOf),
  ];
  const advice = adviceOn(changes, home, workspace);
  return { total: saved.length, changes, notes, isChecked, advice, untagged: countUntagged(opened) };
}

/** A class may be in several programs, and counts only in the project that has its file. */
function countUntagged(projects: Opened[]): number {
  return projects.flatMap(({ project, before }) => {
    const paths = new Set(project.files.map(({ path }) => path));
    return [...untaggedErrorClasses(before).keys()].filter((node) => paths.has(pathOf(node)));
  }).length;
}

function open(project: Project, originals: Texts, declarations: Parsed, members: Member[]): Opened {
  const build = programBuilder(project, originals, declarations, members);
  const before = build(originals);

  const user = project.files.find(({ text }) => importsNeverthrow(text));
  if (user && !canImport("neverthrow", before, user.path)) {
    throw new Refusal(
      `${shown(user.path)} imports neverthrow, but TypeScript cannot find it, and the rewrite goes by its types.\n` +
        `If it is not installed, install it until this has run. If it is, check "moduleResolution" in ${shown(project.config.path)}.`,
    );
  }

  const isOwn: Surroundings["isOwn"] = (source) => originals.has(pathOf(source));
  const importers = before.getSourceFiles().filter(({ text }) => importsNeverthrow(text));
  const surroundings = {
    checker: before.getTypeChecker(),
    isOwn,
    hasForeignResults: importers.some((source) => !isOwn(source)),
    hasOwnResults: importers.some(isOwn),
  };
  return { project, build, before, surroundings };
}

function importsNeverthrow(text: string): boolean {
  if (!MENTION.test(text)) return false;
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.some(({ fileName }) => MENTION.test(`"${fileName}"`));
}

function counter(step: string, total: number, progress: Progress): () => void {
  let done = 0;
  progress(step, done, total);
  return () => progress(step, ++done, total);
}

function rewriteAll(projects: Opened[], tick: () => void): { draft: Draft; skipped: Note[] } {
  const draft = new Map<string, File>();
  const skipped: Note[] = [];

  function skip(path: string, line: number, reason: string): void {
    skipped.push(noteAt(path, line, `This file was not rewritten: ${reason}`));
  }

  for (const { project, before, surroundings } of projects) {
    for (const { path, text } of project.files) {
      try {
        const source = before.getSourceFile(path);
        if (!source) throw new Error("TypeScript did not load it.");
        const [flaw] = before.getSyntacticDiagnostics(source);
        if (!flaw) draft.set(path, rewrite(source, surroundings));
        // JavaScript that does not parse, and does not speak of neverthrow, is likely a template or Flow.
        else if (MENTION.test(text) || /\.[cm]?tsx?$/.test(path)) skip(path, lineOf(flaw), messageOf(flaw));
      } catch (error) {
        skip(path, 1, reasonOf(error));
      }
      tick();
    }
  }
  return { draft, skipped };
}

function check(draft: Draft, projects: Opened[], tick: () => void): Checked {
  const errors = typeErrorsOf(draft, projects, () => {
    tick();
    return true;
  });
  return pinTypes({ draft, errors }, projects);
}

function changesOf(saved: SavedFile[], draft: Draft): Change[] {
  return saved
    .map((file) => ({ file, text: draft.get(file.path)?.edits.toString() ?? file.text }))
    .filter(({ file, text }) => text !== file.text);
}

function notesOf({ source, notes, edits }: File): Note[] {
  const path = pathOf(source);
  return notes.map(({ kind, line, message }) => ({
    kind,
    path,
    message,
    oldLine: line,
    newLine: edits.newLineOf(line),
  }));
}
