// Whether code may throw a Panic. Result.try lets one through, where neverthrow caught a failed unwrap.
import type { Node, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { isThenable, resolved, variantsOf } from "../neverthrow.js";
import { contains, memberOf } from "../syntax/tree.js";

export const UNWRAP_INSIDE =
  "What is wrapped here calls _unsafeUnwrap. If that fails, the error mapper gets a Panic, with the error as its cause.";

/** How many calls deep an unwrap is looked for. */
const DEPTH = 6;

/** Whether running the code, or the function that it gives, may come to an `_unsafeUnwrap`. */
export function reachesUnwrap(
  node: Node,
  checker: TypeChecker,
  depth = DEPTH,
  seen = new Set<Node>(),
): boolean {
  if (seen.has(node)) return false;
  seen.add(node);
  return contains(node, (each) => {
    if (memberOf(each)?.name.text.startsWith("_unsafeUnwrap")) return true;
    const isCalled =
      ts.isCallExpression(each.parent) && (ts.isIdentifier(each) || memberOf(each) !== undefined);
    const code = depth > 0 && (isCalled || each === node) ? codeOf(each, checker) : undefined;
    return code !== undefined && reachesUnwrap(code, checker, depth - 1, seen);
  });
}

/** Whether it involves a function or a promise that was passed in, and so code that cannot be seen from here. */
export function runsCallersCode(node: Node, checker: TypeChecker): boolean {
  return contains(node, (each) => {
    if (!ts.isIdentifier(each)) return false;
    const declaration = checker.getSymbolAtLocation(each)?.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return false;
    const isDeclaredInside = ts.findAncestor(declaration, (above) => above === node);
    return !isDeclaredInside && isCode(each, checker);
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
