// The names that a file imports, in any of the ways to import.
import type {
  Identifier,
  ImportDeclaration,
  Node,
  SourceFile,
  TypeChecker,
  VariableDeclaration,
} from "typescript";
import { ts } from "../compiler.js";
import type { Api } from "../neverthrow.js";
import type { List } from "../syntax/lists.js";
import { walk } from "../syntax/tree.js";
import { type Module, exportOf, moduleOf, moduleOfSpecifier } from "./modules.js";

export interface Binding {
  readonly node: Node;
  readonly imported: string;
  readonly local: string;
  readonly api: Api | undefined;
  readonly isTypeOnly: boolean;
}

/** `import { ... } from`, or `const { ... } = require()`. */
export interface NamedImport {
  readonly statement: Node;
  readonly list: List;
  readonly module: Module | undefined;
  readonly specifier: string | undefined;
  readonly bindings: readonly Binding[];
  readonly isTypeOnly: boolean;
}

/** `import * as name from`, or `const name = require()`. */
export interface NamespaceImport {
  readonly name: Identifier;
  readonly module: Module;
  readonly isTypeOnly: boolean;
}

export interface Imports {
  readonly named: NamedImport[];
  readonly namespaces: NamespaceImport[];
}

export function importsOf(source: SourceFile, checker: TypeChecker): Imports {
  const imports: Imports = { named: [], namespaces: [] };
  walk(source, (node) => {
    if (ts.isImportDeclaration(node)) addDeclaration(node, imports, checker);
    if (ts.isVariableDeclaration(node)) addVariable(node, imports, checker);
    if (ts.isImportEqualsDeclaration(node)) {
      const module = moduleOf(node.name, checker);
      if (module) imports.namespaces.push({ name: node.name, module, isTypeOnly: node.isTypeOnly });
    }
  });
  return imports;
}

function addDeclaration(statement: ImportDeclaration, imports: Imports, checker: TypeChecker): void {
  const { importClause, moduleSpecifier } = statement;
  if (!importClause || !ts.isStringLiteral(moduleSpecifier)) return;
  const module = moduleOfSpecifier(moduleSpecifier, checker);
  const { name, namedBindings: list, isTypeOnly } = importClause;

  if (name && module === "neverthrow") imports.namespaces.push({ name, module, isTypeOnly });
  if (!list) return;
  if (ts.isNamespaceImport(list)) {
    if (module) imports.namespaces.push({ name: list.name, module, isTypeOnly });
    return;
  }
  const bindings = list.elements.map((node) => {
    const imported = (node.propertyName ?? node.name).text;
    const api = module && exportOf(module, imported, checker);
    return { node, imported, local: node.name.text, api, isTypeOnly: isTypeOnly || node.isTypeOnly };
  });
  imports.named.push({ statement, list, module, specifier: moduleSpecifier.text, bindings, isTypeOnly });
}

function addVariable(declaration: VariableDeclaration, imports: Imports, checker: TypeChecker): void {
  const { name, initializer } = declaration;
  const module = initializer && !ts.isPropertyAccessExpression(initializer) && moduleOf(initializer, checker);
  if (!module || ts.isArrayBindingPattern(name)) return;
  if (ts.isIdentifier(name)) {
    imports.namespaces.push({ name, module, isTypeOnly: false });
    return;
  }
  const bindings = name.elements.map((node) => {
    const imported = (node.propertyName ?? node.name).getText();
    const api = ts.isIdentifier(node.name) ? exportOf(module, imported, checker) : undefined;
    return { node, imported, local: node.name.getText(), api, isTypeOnly: false };
  });
  const statement = declaration.parent.parent;
  imports.named.push({ statement, list: name, module, specifier: undefined, bindings, isTypeOnly: false });
}
