// A file that re-exports neverthrow comes to re-export upshot: each name that goes gives way to the one that does its work.
import type { ExportDeclaration, ExportSpecifier, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Api, HOMES, apiOfSymbol, isVariant } from "../neverthrow.js";
import { editList, removingStatement } from "../syntax/lists.js";
import { hasComments, restyle } from "../syntax/style.js";
import { moduleOfSpecifier, offers, survives } from "./modules.js";

export function rewriteExports(node: Node, file: File): string | undefined {
  if (!ts.isExportDeclaration(node) || !node.exportClause || !ts.isNamedExports(node.exportClause)) return;
  const list = node.exportClause;
  if (!list.elements.some((specifier) => apiOf(specifier, file))) return;

  const elsewhere: string[] = [];
  const items = list.elements.map((specifier) => itemsFor(specifier, file, elsewhere));
  const gone = list.elements.filter((specifier) => isGone(specifier, file)).map(({ name }) => name.text);
  if (gone.length) file.note("differs", node, stopsExporting(gone));

  const statements = [
    ...(items.flat().length ? [file.edits.text(node, ...editList(list, items))] : []),
    ...(elsewhere.length ? [restyle(`export { ${elsewhere.join(", ")} } from "upshot";`, file.style)] : []),
  ];
  if (statements.length || hasComments(list)) return statements.join(file.style.newline);
  file.edits.apply(removingStatement(node));
}

export function stopsExporting(names: readonly string[]): string {
  return `This stops exporting ${names.join(", ")}. Importers outside the project must change too.`;
}

/** Whether a file can no longer export `api` under this name. JavaScript cannot export a type. */
export function isLost(api: Api, name: string, { isTypeScript }: File): boolean {
  return !survives(api, name) || (isVariant(api) && !isTypeScript);
}

function apiOf(specifier: ExportSpecifier, { checker }: File): Api | undefined {
  return apiOfSymbol(checker.getSymbolAtLocation(specifier.name), checker);
}

function isGone(specifier: ExportSpecifier, file: File): boolean {
  const api = apiOf(specifier, file);
  return api !== undefined && isLost(api, specifier.name.text, file);
}

function isTypeOnly(specifier: ExportSpecifier): boolean {
  return specifier.isTypeOnly || specifier.parent.parent.isTypeOnly;
}

/** What takes a specifier's place. What its module cannot give goes into `elsewhere`. */
function itemsFor(specifier: ExportSpecifier, file: File, elsewhere: string[]): string[] {
  const api = apiOf(specifier, file);
  if (!api) return [specifier.getText()];
  const home = HOMES[api];
  const declaration = specifier.parent.parent;
  const original = (specifier.propertyName ?? specifier.name).text;

  if (survives(api, original) && !isGone(specifier, file)) {
    const becomesType = isVariant(api) && !isTypeOnly(specifier);
    return [(becomesType ? "type " : "") + specifier.getText()];
  }
  if (isGone(specifier, file) && (isVariant(api) || heirOf(home, declaration, file) !== specifier)) return [];

  const exported = isGone(specifier, file) ? home : specifier.name.text;
  const spell = (name: string): string => (name === exported ? name : `${name} as ${exported}`);
  const keyword = specifier.isTypeOnly ? "type " : "";
  if (!declaration.moduleSpecifier) {
    const local = isTypeOnly(specifier)
      ? file.scope.type(home, declaration)
      : file.scope.value(home, declaration);
    if (!local.includes(".")) return [keyword + spell(local)];
  } else {
    const module = moduleOfSpecifier(declaration.moduleSpecifier, file.checker);
    if (module && offers(module, home, !isTypeOnly(specifier), file.checker)) return [keyword + spell(home)];
  }
  elsewhere.push((isTypeOnly(specifier) ? "type " : "") + spell(home));
  return [];
}

/** Of the specifiers that go, the one in whose place `home` is exported. None, if the file exports that name already. */
function heirOf(home: string, { parent }: ExportDeclaration, file: File): ExportSpecifier | undefined {
  const module = file.checker.getSymbolAtLocation(file.source);
  if (module && file.checker.tryGetMemberInModuleExports(home, module)) return undefined;
  const candidates = parent.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [],
    )
    .filter((specifier) => {
      const api = apiOf(specifier, file);
      return api && HOMES[api] === home && isGone(specifier, file);
    });
  return candidates.find((specifier) => !isTypeOnly(specifier)) ?? candidates[0];
}
