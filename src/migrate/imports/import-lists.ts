// Brings a file's imports into line with its rewritten code. It runs last, when the names that are needed are known.
import type { Node, SourceFile } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isVariant } from "../neverthrow.js";
import { replacing } from "../syntax/edits.js";
import { editList, removingStatement } from "../syntax/lists.js";
import { hasComments, restyle } from "../syntax/style.js";
import { isReference, walk } from "../syntax/tree.js";
import type { Binding, NamedImport } from "./bindings.js";
import { entryPointOf } from "./modules.js";
import type { Need } from "./scope.js";

export function rewriteImports(file: File): void {
  const { source, edits, scope } = file;
  const text = edits.toString();
  const before = namesUsedIn(source);
  const after =
    text === source.text
      ? before
      : namesUsedIn(ts.createSourceFile(source.fileName, text, ts.ScriptTarget.Latest, true));
  const needs = scope.needs.filter(({ local }) => after.has(local));

  for (const from of scope.imports.named) {
    const items = from.bindings.map((binding) => {
      // JavaScript cannot import a type, even one that it does not use.
      const mayGo = before.has(binding.local) || (!file.isTypeScript && isVariant(binding.api));
      const isKept = scope.isRetained(binding, from) && (after.has(binding.local) || !mayGo);
      return isKept ? [retained(binding, from, file)] : [];
    });
    const added = needs.filter(({ into }) => into === from).map((need) => spell(need, from));
    (items.find((slot) => slot.length === 0) ?? items.at(-1))?.push(...added);
    applyList(from, items, file);
  }
  addStatements(
    needs.filter(({ into }) => !into),
    file,
  );
}

function namesUsedIn(source: SourceFile): Set<string> {
  const names = new Set<string>();
  walk(source, (node) => {
    if (ts.isIdentifier(node) && isReference(node)) names.add(node.text);
  });
  return names;
}

function retained({ node, api, imported, isTypeOnly }: Binding, from: NamedImport, file: File): string {
  const text = node.getText();
  if (api && imported === "ResultAsync") return text.replace(imported, "AsyncResult");
  const canMark = file.isTypeScript && ts.isImportDeclaration(from.statement);
  return isVariant(api) && canMark && !isTypeOnly ? `type ${text}` : text;
}

function spell({ name, local, isValue }: Need, from: Pick<NamedImport, "statement" | "isTypeOnly">): string {
  const isImport = !ts.isVariableStatement(from.statement);
  const renamed = isImport ? `${name} as ${local}` : `${name}: ${local}`;
  const text = name === local ? name : renamed;
  const isMarked = !isValue && (!name.endsWith("Result") || wantsTypeKeyword(from.statement));
  return isMarked && !from.isTypeOnly ? `type ${text}` : text;
}

/** Result and AsyncResult are values too, so they are marked as types only in a file that marks others. */
function wantsTypeKeyword(statement: Node): boolean {
  return /\bimport\s+(type\b|\{[^}]*\btype\s)/.test(statement.getSourceFile().text);
}

function applyList({ statement, list, bindings }: NamedImport, items: string[][], { edits }: File): void {
  if (bindings.every(({ node }, index) => items[index]?.join() === node.getText())) return;
  const hasOtherNames = ts.isImportDeclaration(statement)
    ? statement.importClause?.name
    : !ts.isVariableStatement(statement) || statement.declarationList.declarations.length > 1;
  const isEmpty = items.flat().length === 0 && !hasOtherNames && !hasComments(list);
  edits.apply(
    isEmpty ? removingStatement(statement) : replacing(list, edits.text(list, ...editList(list, items))),
  );
}

function addStatements(needs: Need[], file: File): void {
  const { source, edits, style, isTypeScript } = file;
  const isCommonJs = !isTypeScript && !ts.isExternalModule(source);
  const [first] = source.statements.filter(
    (each) => !ts.isExpressionStatement(each) || !ts.isStringLiteral(each.expression),
  );
  const anchor = source.statements.find(ts.isImportDeclaration) ?? first;
  if (!anchor) return;

  for (const entry of new Set(needs.map(({ name }) => entryPointOf(name)))) {
    const own = needs.filter(({ name }) => entryPointOf(name) === entry);
    const isTypeOnly = own.every(({ isValue }) => !isValue);
    const list = own
      .map((need) => spell(need, { statement: anchor, isTypeOnly }))
      .sort()
      .join(", ");
    const statement = isCommonJs
      ? `const { ${list.replaceAll(" as ", ": ")} } = require("${entry}");\n`
      : `import ${isTypeOnly ? "type " : ""}{ ${list} } from "${entry}";\n`;
    edits.insertLine(anchor, restyle(statement, style));
  }
}
