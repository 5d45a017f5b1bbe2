// Whether an expression can move into a callback that catches throws, and nobody notice.
import type {
  CallExpression,
  Declaration,
  Expression,
  JSDocSignature,
  NewExpression,
  Node,
  SignatureDeclaration,
  TypeChecker,
} from "typescript";
import { ts } from "../compiler.js";
import { isThenable, isUntyped } from "../neverthrow.js";
import { callOf, contains, evaluates, isAsync, memberOf } from "../syntax/tree.js";
import { isNarrowed } from "./variables.js";

/** How many calls deep a question is followed. */
const DEPTH = 6;

/** Standard functions that are common among a query's arguments, and do not throw. */
const HARMLESS =
  /^(Date|Date\.now|String|Number|Boolean|\w*Error|Math\.\w+)$|\.(toString|trim|toLowerCase|toUpperCase|join|slice)$/;

export function canMoveIntoTry(node: Expression, checker: TypeChecker): boolean {
  if (evaluates(node, suspends) || contains(node, (each) => isNarrowed(each, checker))) return false;
  return !mayThrow(node, checker, DEPTH);
}

/** Whether evaluating it does nothing but read. */
export function isInert(node: Expression): boolean {
  return !evaluates(node, (each) => ts.isCallLikeExpression(each) || suspends(each));
}

/** Whether a function that returns a promise may throw instead. */
export function mayThrowEarly(fn: Node, checker: TypeChecker): boolean {
  const declaration = checker.getTypeAtLocation(fn).getCallSignatures()[0]?.declaration;
  return !declaration || (!isFromLibrary(declaration) && bodyMayThrow(declaration, checker, DEPTH));
}

function suspends(node: Node): boolean {
  return ts.isAwaitExpression(node) || ts.isYieldExpression(node);
}

function mayThrow(node: Node, checker: TypeChecker, depth: number): boolean {
  return evaluates(node, (each) => {
    if (ts.isThrowStatement(each) || ts.isNonNullExpression(each) || ts.isTaggedTemplateExpression(each)) {
      return true;
    }
    if (ts.isCallExpression(each) || ts.isNewExpression(each)) return callMayThrow(each, checker, depth);
    const owner = memberOf(each)?.owner;
    return owner !== undefined && (isUntyped(checker.getTypeAtLocation(owner)) || isGetter(each, checker));
  });
}

function callMayThrow(call: CallExpression | NewExpression, checker: TypeChecker, depth: number): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration) return true;
  if (isFromLibrary(declaration)) {
    return !leadsToPromise(call, checker) && !HARMLESS.test(call.expression.getText());
  }
  return ts.isNewExpression(call) || bodyMayThrow(declaration, checker, depth);
}

function bodyMayThrow(
  declaration: SignatureDeclaration | JSDocSignature,
  checker: TypeChecker,
  depth: number,
): boolean {
  if (isAsync(declaration)) return false;
  const body = "body" in declaration ? declaration.body : undefined;
  return !body || depth === 0 || mayThrow(body, checker, depth - 1);
}

function isFromLibrary(declaration: Declaration): boolean {
  const { isDeclarationFile, fileName } = declaration.getSourceFile();
  return isDeclarationFile && fileName.includes("/node_modules/");
}

/** A library's call that gives a promise is trusted to reject, and so are the steps of a query that ends in one. */
function leadsToPromise(call: Node, checker: TypeChecker): boolean {
  if (isThenable(checker.getTypeAtLocation(call))) return true;
  const next = ts.isPropertyAccessExpression(call.parent) ? callOf(call.parent) : undefined;
  return next !== undefined && leadsToPromise(next, checker);
}

function isGetter(access: Node, checker: TypeChecker): boolean {
  const declarations = checker.getSymbolAtLocation(access)?.declarations ?? [];
  return declarations.some((each) => ts.isGetAccessor(each) && each.body);
}
