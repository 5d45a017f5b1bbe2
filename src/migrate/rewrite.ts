// Rewrites one file: every rule gets a look at every node, from the inside out, and the imports follow.
import type { Node, SourceFile } from "typescript";
import { ts } from "./compiler.js";
import { File, type Rule, type Surroundings } from "./file.js";
import { noteBrokenImports } from "./imports/broken.js";
import { rewriteExports } from "./imports/export-lists.js";
import { rewriteImports } from "./imports/import-lists.js";
import { noteTypesInComments, rewriteSpecifier } from "./imports/specifiers.js";
import { noteWholeExport } from "./imports/whole-exports.js";
import { rewriteBorder } from "./rules/borders.js";
import { rewriteClassCheck } from "./rules/class-checks.js";
import { rewriteConstructor } from "./rules/constructors.js";
import { removeConversion } from "./rules/conversions.js";
import { noteDifferences } from "./rules/differences.js";
import { rewriteGenerator } from "./rules/generators.js";
import { rewriteKnownVariant } from "./rules/known-variants.js";
import { rewriteMethodName } from "./rules/method-names.js";
import { rewriteMethod } from "./rules/methods.js";
import { rewriteReference } from "./rules/references.js";
import { rewriteType } from "./rules/type-references.js";
import { rewriteWrapper } from "./rules/wrappers.js";
import { replacing } from "./syntax/edits.js";
import { keepingComments, needsLeadingSemicolon } from "./syntax/style.js";
import { walk } from "./syntax/tree.js";

/** The first to give a text has the node. */
const RULES: Rule[] = [
  noteDifferences,
  noteWholeExport,
  rewriteSpecifier,
  rewriteExports,
  rewriteConstructor,
  rewriteWrapper,
  rewriteGenerator,
  rewriteMethodName,
  rewriteMethod,
  rewriteClassCheck,
  rewriteType,
  rewriteReference,
  removeConversion,
  rewriteBorder,
  rewriteKnownVariant,
  guardStatement,
];

export function rewrite(source: SourceFile, surroundings: Surroundings, pins = new Set<number>()): File {
  const file = new File(source, surroundings, pins);
  walk(source, (node) => {
    for (const rule of RULES) {
      const text = rule(node, file);
      if (text !== undefined) return file.edits.apply(replacing(node, keepingComments(node, text)));
    }
  });
  noteTypesInComments(file);
  noteBrokenImports(file);
  rewriteImports(file);
  return file;
}

function guardStatement(node: Node, { edits }: File): string | undefined {
  if (!ts.isExpressionStatement(node)) return;
  const text = edits.text(node);
  return needsLeadingSemicolon(node, text) ? `;${text}` : undefined;
}
