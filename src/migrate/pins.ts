// The two libraries do not always infer the same types. Where that breaks the build, the code near the error is
// rewritten again with the types that neverthrow inferred written out, or pinned. Pins stay only where they help.
import type { Node } from "typescript";
import { ts } from "./compiler.js";
import { type Draft, type Opened, type TypeErrors, pathOf, typeErrorsOf } from "./draft.js";
import type { File } from "./file.js";
import { resolved } from "./neverthrow.js";
import type { Note } from "./note.js";
import { rewrite } from "./rewrite.js";
import { walk } from "./syntax/tree.js";

export interface Checked {
  readonly draft: Draft;
  readonly errors: TypeErrors;
}

export function pinTypes({ draft, errors }: Checked, projects: readonly Opened[]): Checked {
  const wishes = [...errors].map(([path, found]) => ({
    path,
    pins: found.flatMap((error) => suspectsOf(error, draft)),
  }));

  function attempt(granted: typeof wishes): Checked {
    const pins = granted.flatMap((wish) => wish.pins);
    const pinned = new Map(draft);
    for (const path of new Set(pins.map(pathOf))) {
      const file = draft.get(path);
      const starts = new Set(pins.filter((pin) => pathOf(pin) === path).map(({ pos }) => pos));
      const second = file && rewrite(file.source, file.surroundings, starts);
      if (second && second.edits.toString() !== file.edits.toString()) pinned.set(path, second);
    }
    const isNew = (path: string): boolean => pinned.get(path) !== draft.get(path);
    if (![...draft.keys()].some(isNew)) return { draft, errors };
    return {
      draft: pinned,
      errors: typeErrorsOf(pinned, projects, (path) => errors.has(path) || isNew(path)),
    };
  }

  const first = attempt(wishes);
  const helpful = wishes.filter(
    ({ path }) => (first.errors.get(path)?.length ?? 0) < (errors.get(path)?.length ?? 0),
  );
  const best = helpful.length === wishes.length ? first : attempt(helpful);
  return count(best.errors) < count(errors) ? best : { draft, errors };
}

function count(errors: TypeErrors): number {
  return [...errors.values()].flat().length;
}

/** The statement that has the error, and those that declare the names on its line. */
function suspectsOf({ path, oldLine }: Note, draft: Draft): Node[] {
  const file = draft.get(path);
  const suspects: Node[] = [];
  if (!file) return suspects;
  walk(file.source, (node) => {
    if (!ts.isToken(node) && !ts.isReturnStatement(node)) return;
    if (file.edits.lineOf(node.getStart()) !== oldLine) return;
    for (const each of [node, ...declarationsOf(node, file)]) {
      const statement = ts.findAncestor(
        each,
        (ancestor) => ts.isStatement(ancestor) || ts.isClassElement(ancestor),
      );
      if (statement) suspects.push(statement);
    }
  });
  return suspects;
}

function declarationsOf(node: Node, { checker }: File): Node[] {
  const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
  const declaration = symbol && resolved(symbol, checker).valueDeclaration;
  if (!declaration || ts.isParameter(declaration)) return [];
  // What a function declares that it returns is not changed by anything inside it.
  const code = ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return code && ts.isFunctionLike(code) && code.type ? [] : [declaration];
}
