// What a run in one package does to the packages that depend on it.
import { join } from "node:path";
import { brokenImportsIn } from "../imports/broken.js";
import { type Note, noteAt } from "../note.js";
import type { Change } from "../project/disk.js";
import { programBuilder } from "../project/program.js";
import { survey } from "../project/survey.js";
import { isInside, rangeOf } from "./packages.js";
import type { Member } from "./sources.js";

/** `visited` has the folders of the packages that the run took in. */
export function notesOnDependents(
  changes: readonly Change[],
  members: readonly Member[],
  visited: Set<string | undefined>,
): Note[] {
  const affected = new Set(
    members.filter(({ folder }) => changes.some(({ file }) => isInside(folder, file.path))),
  );
  for (const { name } of affected) {
    for (const member of members) if (name && rangeOf(name, member)) affected.add(member);
  }
  const texts = new Map(changes.map(({ file, text }) => [file.path, text]));

  return [...affected]
    .filter(({ folder }) => !visited.has(folder))
    .flatMap(({ folder, config }) => {
      const advice =
        "This package depends on one that has moved. One run at the workspace's root moves them together.";
      const imports = survey([config]).projects.flatMap((project) => {
        const after = programBuilder(project, new Map(), new Map(), members)(texts);
        return project.files.flatMap(({ path }) => {
          const source = after.getSourceFile(path);
          const broken = source ? brokenImportsIn(source, after.getTypeChecker()) : [];
          return broken.map(({ line, message }) => noteAt(path, line, message));
        });
      });
      return [noteAt(join(folder, "package.json"), 1, advice), ...imports];
    });
}
