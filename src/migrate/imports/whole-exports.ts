// A file that exports a whole module exports other names once that module is upshot, though its own text hardly changes.
import type { CallExpression, Declaration, Node, Symbol } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { EXPORTS } from "../neverthrow.js";
import { isReference, memberOf } from "../syntax/tree.js";
import { isLost, stopsExporting } from "./export-lists.js";
import {
  type Module,
  apiOfExport,
  asModule,
  exportsOf,
  fileOf,
  moduleOf,
  moduleOfSpecifier,
} from "./modules.js";

const CLASH = "It exports upshot's names instead, which may clash with others that it exports.";

export function noteWholeExport(node: Node, file: File): undefined {
  const { checker, source } = file;
  const isStar = ts.isExportDeclaration(node) && !node.exportClause;
  const own = isStar ? checker.getSymbolAtLocation(source)?.exports : undefined;
  const hidden = [...(own?.values() ?? [])].map(({ name }) => name);
  const lost = lostFrom(exportedBy(node, file), file).filter((name) => !hidden.includes(name));
  if (lost.length === 0) return;
  const isMerged = isStar || ts.isSpreadAssignment(node.parent) || isObjectAssign(node.parent);
  const mayClash = isMerged && lost.some((name) => !name.includes("."));
  file.note("differs", node, stopsExporting(lost) + (mayClash ? ` ${CLASH}` : ""));
}

function exportedBy(node: Node, { checker }: File): Module | undefined {
  if (ts.isExportDeclaration(node)) {
    const isList = node.exportClause && ts.isNamedExports(node.exportClause);
    return node.moduleSpecifier && !isList ? moduleOfSpecifier(node.moduleSpecifier, checker) : undefined;
  }
  if (ts.isExportSpecifier(node)) return moduleOf(node.name, checker);
  if (ts.isImportEqualsDeclaration(node)) {
    return hasExportKeyword(node) ? moduleOf(node.name, checker) : undefined;
  }
  const isOperand = ts.isCallExpression(node) || (ts.isIdentifier(node) && isReference(node));
  return isOperand && isExported(node) && !isExportsObject(node) ? moduleOf(node, checker) : undefined;
}

/** The names that a module loses, with those of the modules that it exports as namespaces. */
function lostFrom(module: Module | undefined, file: File, above: readonly Symbol[] = []): string[] {
  if (module === "neverthrow") return EXPORTS.filter((api) => isLost(api, api, file));
  const { checker, surroundings } = file;
  const source = fileOf(module);
  if (!module || !source || !surroundings.isOwn(source) || above.includes(module)) return [];

  return exportsOf(module, checker).flatMap((symbol) => {
    const api = apiOfExport(symbol, checker);
    if (api) return isLost(api, symbol.name, file) ? [symbol.name] : [];
    const inner = lostFrom(asModule(symbol, checker), file, [...above, module]);
    return inner.map((name) => `${symbol.name}.${name}`);
  });
}

/** Whether an expression's value is exported, alone or as part of an object. */
export function isExported(node: Node): boolean {
  const { parent } = node;
  if (ts.isExportAssignment(parent)) return true;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name) && hasExportKeyword(parent);
  if (ts.isBinaryExpression(parent)) return parent.right === node && isExportsObject(parent.left);
  if (isObjectAssign(parent)) return parent.arguments.some(isExportsObject) || isExported(parent);
  const isWrapper = [
    ts.isParenthesizedExpression,
    ts.isAsExpression,
    ts.isAwaitExpression,
    ts.isObjectLiteralExpression,
    ts.isPropertyAssignment,
    ts.isShorthandPropertyAssignment,
    ts.isSpreadAssignment,
  ].some((is) => is(parent));
  return isWrapper && isExported(parent);
}

function hasExportKeyword(declaration: Declaration): boolean {
  return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export) !== 0;
}

function isExportsObject(node: Node): boolean {
  const owner = memberOf(node)?.owner;
  return [node, owner].some((each) => each && /^(module\.)?exports$/.test(each.getText()));
}

function isObjectAssign(node: Node): node is CallExpression {
  return ts.isCallExpression(node) && node.expression.getText() === "Object.assign";
}
