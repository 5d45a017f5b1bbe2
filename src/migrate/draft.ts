// The rewritten project while it is still in memory, and what the compiler makes of it.
import { resolve } from "node:path";
import type { Diagnostic, Node, Program } from "typescript";
import type { File, Surroundings } from "./file.js";
import type { Note } from "./note.js";
import type { Texts } from "./project/program.js";
import type { Project } from "./project/survey.js";

/** A project, and its program as it was. */
export interface Opened {
  readonly project: Project;
  readonly build: (texts: Texts) => Program;
  readonly before: Program;
  readonly surroundings: Surroundings;
}

/** Each rewritten file, by its path. */
export type Draft = ReadonlyMap<string, File>;

/** The new type errors of each file that has any. */
export type TypeErrors = ReadonlyMap<string, readonly Note[]>;

export function pathOf(node: Node): string {
  return resolve(node.getSourceFile().fileName);
}

/** `visit` is told of each file before it is checked, and says whether it should be. */
export function typeErrorsOf(
  draft: Draft,
  projects: readonly Opened[],
  visit: (path: string) => boolean,
): TypeErrors {
  const texts = new Map([...draft].map(([path, { edits }]) => [path, edits.toString()]));
  const errors = new Map<string, Note[]>();
  for (const { project, build, before } of projects) {
    const after = build(texts);
    for (const { path } of project.files) {
      const file = draft.get(path);
      const found = visit(path) && file ? newErrorsIn(file, before, after) : [];
      if (found.length) errors.set(path, found);
    }
  }
  return errors;
}

function newErrorsIn({ source, edits }: File, before: Program, after: Program): Note[] {
  const rewritten = after.getSourceFile(source.fileName);
  if (!rewritten) return [];
  const found = [...after.getSyntacticDiagnostics(rewritten), ...after.getSemanticDiagnostics(rewritten)];
  const old = found.length ? before.getSemanticDiagnostics(source) : [];

  return found.flatMap((diagnostic): Note[] => {
    const newLine = lineOf(diagnostic);
    const oldLine = edits.oldLineOf(newLine);
    const message = messageOf(diagnostic);
    const isOld = old.some((each) => lineOf(each) === oldLine || messageOf(each) === message);
    return isOld ? [] : [{ kind: "type error", path: pathOf(source), oldLine, newLine, message }];
  });
}

export function lineOf({ file, start = 0 }: Diagnostic): number {
  return (file?.getLineAndCharacterOfPosition(start).line ?? 0) + 1;
}

export function messageOf({ messageText }: Diagnostic): string {
  return typeof messageText === "string" ? messageText : messageText.messageText;
}
