// What neverthrow exports, and how to tell by type that a name or a value is neverthrow's.
import type { Declaration, Node, Symbol, Type, TypeChecker } from "typescript";
import { ts } from "./compiler.js";
import { memberOf } from "./syntax/tree.js";

/** Each of neverthrow's names, and the export of upshot under which its work is found. */
export const HOMES = {
  ok: "ok",
  err: "err",
  Ok: "Ok",
  Err: "Err",
  Result: "Result",
  ResultAsync: "AsyncResult",
  okAsync: "AsyncResult",
  errAsync: "AsyncResult",
  fromPromise: "Result",
  fromSafePromise: "AsyncResult",
  fromThrowable: "Result",
  fromAsyncThrowable: "AsyncResult",
  safeTry: "Result",
  combine: "Result",
  combineWithAllErrors: "Result",
  combineAsync: "AsyncResult",
  combineWithAllErrorsAsync: "AsyncResult",
} as const;

export type Api = keyof typeof HOMES;

/** The static members of ResultAsync whose names Result has too. */
const ASYNC_TWINS: Partial<Record<string, Api>> = {
  fromThrowable: "fromAsyncThrowable",
  combine: "combineAsync",
  combineWithAllErrors: "combineWithAllErrorsAsync",
};

export function isApi(name: string): name is Api {
  return Object.hasOwn(HOMES, name);
}

/** The names that neverthrow exports at its top. The others are static members. */
export const EXPORTS = Object.keys(HOMES)
  .filter(isApi)
  .filter((name) => !name.startsWith("combine"));

/** Ok and Err are classes in neverthrow, and only types in upshot. */
export function isVariant(api: Api | undefined): api is "Ok" | "Err" {
  return api === "Ok" || api === "Err";
}

/** What `name` is as a member of Result or ResultAsync. */
export function staticOf(owner: Api | undefined, name: string): Api | undefined {
  if (!isApi(name) || !/^(from|combine)/.test(name)) return undefined;
  if (owner === "ResultAsync") return ASYNC_TWINS[name] ?? name;
  return owner === "Result" ? name : undefined;
}

export function isSpecifier(node: Node | undefined): boolean {
  return node !== undefined && ts.isStringLiteralLike(node) && /^neverthrow(\/|$)/.test(node.text);
}

export function isInNeverthrow(declaration: Declaration): boolean {
  return /(^|\/)(node_modules\/neverthrow|neverthrow\/dist)\//.test(declaration.getSourceFile().fileName);
}

export function resolved(symbol: Symbol, checker: TypeChecker): Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a symbol is in neverthrow, through any number of aliases and re-exports. */
export function apiOfSymbol(symbol: Symbol | undefined, checker: TypeChecker): Api | undefined {
  const target = symbol && resolved(symbol, checker);
  const declaration = target?.declarations?.find(isInNeverthrow);
  if (!target || !declaration || !isApi(target.name)) return undefined;
  return ts.isMethodDeclaration(declaration) ? staticOf("ResultAsync", target.name) : target.name;
}

/** Whether a Result is here now, is yet to arrive, or may be either. */
export type Timing = "sync" | "async" | "either";

/** A type's members without `null` and `undefined`, and with constraints in place of type parameters. */
export function variantsOf(type: Type, checker: TypeChecker): readonly Type[] {
  const known = checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type);
  return known.isUnion() ? known.types : [known];
}

export function isTheirs(type: Type): boolean {
  return type.getProperty("unwrapOr")?.declarations?.some(isInNeverthrow) ?? false;
}

/** Whether an expression may be one of neverthrow's Results. */
export function mayBeTheirs(node: Node, checker: TypeChecker): boolean {
  return variantsOf(checker.getTypeAtLocation(node), checker).some(isTheirs);
}

/** Ours count too: a file that is merged or migrated later calls neverthrow's methods on them. */
export function isResult(type: Type): boolean {
  return isTheirs(type) || ["toAsync", "inspectErr", "catchTag"].every((name) => type.getProperty(name));
}

export function isThenable(type: Type): boolean {
  return type.getProperty("then") !== undefined;
}

/** Whether a function is known to return a promise. */
export function returnsPromise(callback: Node, checker: TypeChecker): boolean {
  const signatures = checker.getTypeAtLocation(callback).getCallSignatures();
  return signatures.some((signature) => variantsOf(signature.getReturnType(), checker).some(isThenable));
}

export function isUntyped(type: Type): boolean {
  return (type.flags & ts.TypeFlags.Any) !== 0;
}

/** Undefined unless every value of the type is a Result of some kind. */
export function timingOfType(type: Type, checker: TypeChecker): Timing | undefined {
  const variants = variantsOf(type, checker);
  if (!variants.every(isResult)) return undefined;
  if (variants.every(isThenable)) return "async";
  return variants.some(isThenable) ? "either" : "sync";
}

/** Like `timingOfType`, and it follows a chain of methods where the types have given out. */
export function timingOf(node: Node, checker: TypeChecker): Timing | undefined {
  const type = checker.getTypeAtLocation(node);
  if (!isUntyped(type)) return timingOfType(type, checker);

  const method = ts.isCallExpression(node) ? memberOf(node.expression) : undefined;
  if (!method || !/^(map|mapErr|(and|or|async)[A-Z]\w+)$/.test(method.name.text)) return undefined;
  const timing = timingOf(method.owner, checker);
  return timing && method.name.text.startsWith("async") ? "async" : timing;
}
