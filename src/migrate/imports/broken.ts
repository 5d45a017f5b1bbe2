// Imports that cross between a module that has moved and one that has not.
import type { Node, SourceFile, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { HOMES, isApi } from "../neverthrow.js";
import { memberOf, walk } from "../syntax/tree.js";
import { type Module, NAMES_UPSHOT, fileOf, moduleOf, moduleOfSpecifier, survives } from "./modules.js";

export function noteBrokenImports(file: File): void {
  const { source, checker, scope, surroundings } = file;
  for (const each of brokenImportsIn(source, checker)) file.notes.push({ kind: "left", ...each });

  for (const { module, bindings, statement } of scope.imports.named) {
    const barrel = fileOf(module);
    const names = bindings.filter(({ api }) => api).map(({ imported }) => imported);
    if (!barrel || surroundings.isOwn(barrel) || names.length === 0) continue;
    const fault = `This takes neverthrow's ${names.join(", ")} from a module that is not part of this run.`;
    file.note("left", statement, `${fault} Migrate that too, or import from upshot.`);
  }
}

/** Where a file asks a module for a name that went with neverthrow. */
export function brokenImportsIn(
  source: SourceFile,
  checker: TypeChecker,
): { line: number; message: string }[] {
  const broken: { line: number; message: string }[] = [];
  walk(source, (node) => {
    const [name, module] = requestOf(node, checker) ?? [];
    if (!name || typeof module !== "object" || checker.tryGetMemberInModuleExports(name, module)) return;
    const hasGone = isApi(name) ? !survives(name, name) : NAMES_UPSHOT.test(fileOf(module)?.text ?? "");
    if (!hasGone || module.exports?.has(ts.InternalSymbolName.ExportEquals)) return;
    const cure = isApi(name) ? ` Its work is done by ${HOMES[name]}.` : "";
    const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    broken.push({ line, message: `This import is broken: its module no longer exports ${name}.${cure}` });
  });
  return broken;
}

function requestOf(node: Node, checker: TypeChecker): [name: string, module: Module | undefined] | undefined {
  if (ts.isImportSpecifier(node) || ts.isExportSpecifier(node)) {
    const { moduleSpecifier } = ts.isImportSpecifier(node) ? node.parent.parent.parent : node.parent.parent;
    return (
      moduleSpecifier && [(node.propertyName ?? node.name).text, moduleOfSpecifier(moduleSpecifier, checker)]
    );
  }
  const member = memberOf(node);
  return member && isApi(member.name.text) ? [member.name.text, moduleOf(member.owner, checker)] : undefined;
}
