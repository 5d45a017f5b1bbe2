// Modules that give neverthrow's names: neverthrow itself, and a project's files that re-export it.
import type { Node, SourceFile, Symbol, Type, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { type Api, HOMES, apiOfSymbol, isApi, isInNeverthrow, isSpecifier, resolved } from "../neverthrow.js";
import { calleeName, memberOf } from "../syntax/tree.js";

export type Module = "neverthrow" | Symbol;

export const NAMES_UPSHOT = /["']upshot["'/]/;

const LOADERS = ["require", "requireActual", "importActual"];

/** Whether this is `import(...)`, `require(...)` or a test runner's way round its mocks. */
export function isLoader(node: Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  return node.expression.kind === ts.SyntaxKind.ImportKeyword || LOADERS.includes(calleeName(node) ?? "");
}

export function moduleOfSpecifier(specifier: Node, checker: TypeChecker): Module | undefined {
  return isSpecifier(specifier) ? "neverthrow" : asModule(checker.getSymbolAtLocation(specifier), checker);
}

/** The module that an expression stands for. `require` has no type in TypeScript, so this goes by syntax. */
export function moduleOf(node: Node, checker: TypeChecker): Module | undefined {
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node) || ts.isAsExpression(node)) {
    return moduleOf(node.expression, checker);
  }
  if (ts.isCallExpression(node)) {
    const [specifier] = node.arguments;
    const isLoad = specifier && ts.isStringLiteralLike(specifier) && isLoader(node);
    return isLoad ? moduleOfSpecifier(specifier, checker) : undefined;
  }
  if (!ts.isIdentifier(node) && !memberOf(node)) return undefined;

  const symbol = checker.getSymbolAtLocation(node);
  const declaration = symbol?.declarations?.[0];
  if (declaration && ts.isImportClause(declaration) && isSpecifier(declaration.parent.moduleSpecifier)) {
    return "neverthrow";
  }
  const initializer = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  if (initializer && !ts.isIdentifier(initializer) && initializer.end <= node.pos) {
    return moduleOf(initializer, checker);
  }
  return asModule(symbol, checker);
}

export function asModule(symbol: Symbol | undefined, checker: TypeChecker): Module | undefined {
  const target = symbol && resolved(symbol, checker);
  const file = target?.declarations?.find(ts.isSourceFile);
  if (!file) return undefined;
  return isInNeverthrow(file) ? "neverthrow" : target;
}

export function fileOf(module: Module | undefined): SourceFile | undefined {
  return typeof module === "object" ? module.declarations?.find(ts.isSourceFile) : undefined;
}

/** The type of what a CommonJS module assigns to `module.exports`. */
function assignedTo(module: Symbol, checker: TypeChecker): Type | undefined {
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  return assigned && checker.getTypeOfSymbol(assigned);
}

export function exportsOf(module: Symbol, checker: TypeChecker): Symbol[] {
  return assignedTo(module, checker)?.getProperties() ?? checker.getExportsOfModule(module);
}

function exportNamed(module: Symbol, name: string, checker: TypeChecker): Symbol | undefined {
  return checker.tryGetMemberInModuleExports(name, module) ?? assignedTo(module, checker)?.getProperty(name);
}

/** `module.exports = { okAsync }` keeps its key and gets upshot's function, so its importers have nothing to change. */
export function apiOfExport(symbol: Symbol | undefined, checker: TypeChecker): Api | undefined {
  const api = apiOfSymbol(symbol, checker);
  const isKey = symbol?.declarations?.some(
    (each) => ts.isShorthandPropertyAssignment(each) || memberOf(each),
  );
  return api && isKey && !survives(api, api) ? undefined : api;
}

export function exportOf(module: Module, name: string, checker: TypeChecker): Api | undefined {
  if (module === "neverthrow") return isApi(name) ? name : undefined;
  return apiOfExport(exportNamed(module, name, checker), checker);
}

/** Whether a name for `api` still stands for something after the rewrite. `Task` may name AsyncResult. */
export function survives(api: Api, name: string): boolean {
  return HOMES[api] === api || (api === "ResultAsync" && name !== api);
}

export function entryPointOf(name: string): string {
  return name.endsWith("Neverthrow") ? "upshot/neverthrow" : "upshot";
}

/** Whether a module will export one of upshot's names, once it is rewritten too. */
export function offers(module: Module, home: string, isValue: boolean, checker: TypeChecker): boolean {
  if (module === "neverthrow") return entryPointOf(home) === "upshot";
  const namesake = exportNamed(module, home, checker);
  const sources = namesake ? [namesake] : exportsOf(module, checker);
  return sources.some((symbol) => {
    const api = apiOfExport(symbol, checker);
    if (!api || HOMES[api] !== home || (isValue && isTypeOnly(symbol, checker))) return false;
    return symbol === namesake || !survives(api, symbol.name);
  });
}

function isTypeOnly(symbol: Symbol, checker: TypeChecker): boolean {
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return false;
  if (symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  const next = checker.getImmediateAliasedSymbol(symbol);
  return next !== undefined && isTypeOnly(next, checker);
}
