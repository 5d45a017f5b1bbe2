// neverthrow's wrappers caught a failed unwrap. Ours let it through, since it is a Panic.
import type { Node, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { apiOfSymbol, isThenable, resolved, variantsOf } from "../neverthrow.js";
import { contains, memberOf } from "../syntax/tree.js";

/** How many calls deep an unwrap is looked for. */
const DEPTH = 6;

/** Whether this is the name of an `_unsafeUnwrap` in a function that is written inside a wrapper. It becomes `orThrow`. */
export function isCaughtUnwrap(name: Node, checker: TypeChecker): boolean {
  const isWrapped = (node: Node): boolean => {
    const call = node.parent;
    if (!call || !ts.isCallExpression(call) || call.arguments[0] !== node) return false;
    const api = apiOfSymbol(checker.getSymbolAtLocation(call.expression), checker);
    return api !== "fromSafePromise" && (api?.startsWith("from") ?? false);
  };
  const isUnwrap = memberOf(name.parent)?.name.text === "_unsafeUnwrap";
  return isUnwrap && ts.findAncestor(ts.findAncestor(name, ts.isFunctionLike), isWrapped) !== undefined;
}

/** Whether running the code, or the function that it gives, may come to any other unwrap. */
export function reachesUnwrap(
  node: Node,
  checker: TypeChecker,
  depth = DEPTH,
  seen = new Set<Node>(),
): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  return contains(node, (each) => {
    const name = memberOf(each)?.name;
    if (name?.text.startsWith("_unsafeUnwrap")) return !isCaughtUnwrap(name, checker);
    const isCalled = ts.isCallExpression(each.parent) && (ts.isIdentifier(each) || name !== undefined);
    const code = depth > 0 && (isCalled || each === node) ? codeOf(each, checker) : undefined;
    return code !== undefined && reachesUnwrap(code, checker, depth - 1, seen);
  });
}

/** The body of the function that a name stands for, or the promise or function that it was set to. */
function codeOf(name: Node, checker: TypeChecker): Node | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  const declarations = (symbol && resolved(symbol, checker).declarations) ?? [];
  for (const declaration of declarations) {
    if (ts.isFunctionDeclaration(declaration) || ts.isMethodDeclaration(declaration)) {
      if (declaration.body) return declaration.body;
    } else if (ts.hasOnlyExpressionInitializer(declaration) && declaration.initializer) {
      return isCode(name, checker) ? declaration.initializer : undefined;
    }
  }
  return undefined;
}

function isCode(name: Node, checker: TypeChecker): boolean {
  const variants = variantsOf(checker.getTypeAtLocation(name), checker);
  return variants.some((type) => isThenable(type) || type.getCallSignatures().length > 0);
}
