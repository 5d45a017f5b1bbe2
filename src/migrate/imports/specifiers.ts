import type { Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isSpecifier } from "../neverthrow.js";
import { calleeName } from "../syntax/tree.js";
import { isLoader } from "./modules.js";

/** `"neverthrow"` becomes `"upshot"` wherever it names a module to load. */
export function rewriteSpecifier(node: Node, file: File): string | undefined {
  if (ts.isImportClause(node) && node.name && isSpecifier(node.parent.moduleSpecifier)) {
    // upshot has no default export.
    if (!node.namedBindings) return `${node.isTypeOnly ? "type " : ""}* as ${node.name.text}`;
    file.note("left", node, "upshot has no default export. Import it with `* as`.");
  }
  if (!isSpecifier(node)) return;

  const { parent } = node;
  const isLoaded =
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    ts.isExternalModuleReference(parent) ||
    ts.isImportTypeNode(parent.parent) ||
    isLoader(parent);
  if (isLoaded) return node.getText().replace(/[^"'`]+/, "upshot");

  if (ts.isModuleDeclaration(parent)) {
    file.note("left", node, "This adds to neverthrow's types. Make functions of what it declares.");
  } else if (ts.isCallExpression(parent) && /mock/i.test(calleeName(parent) ?? "")) {
    file.note("left", node, "This mocks neverthrow itself. Use real Results, and mock what returns them.");
  }
}

/** In JavaScript, types are written in comments, and comments are not rewritten. */
export function noteTypesInComments({ source, edits, notes, isTypeScript }: File): void {
  if (isTypeScript) return;
  for (const { index } of source.text.matchAll(/@\w+ *\{.*(["']neverthrow["']|\bResultAsync<)/g)) {
    notes.push({
      kind: "left",
      line: edits.lineOf(index),
      message: "This comment names one of neverthrow's types.",
    });
  }
}
