// Whether a name means the same when it is read later, from inside a callback.
import type { Expression, Node, Symbol, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { resolved } from "../neverthrow.js";
import { isAssignedIn, isInlineFunction, memberOf, withoutParentheses } from "../syntax/tree.js";

/** Whether it gives the same function whenever it is evaluated, and that function has no use for `this`. */
export function isFixed(node: Expression, checker: TypeChecker): boolean {
  const bare = withoutParentheses(node);
  if (isInlineFunction(bare)) return true;
  const symbol = checker.getSymbolAtLocation(bare);
  if (!symbol) return false;
  if (ts.isIdentifier(bare)) return !isReassigned(resolved(symbol, checker)) && !isNarrowed(bare, checker);
  if (!ts.isPropertyAccessExpression(bare) || !ts.isIdentifier(bare.expression)) return false;

  // `JSON.parse`, or a member of a module.
  const owner = checker.getSymbolAtLocation(bare.expression);
  return (
    owner !== undefined &&
    (owner.name === "JSON" || (resolved(owner, checker).flags & ts.SymbolFlags.ValueModule) !== 0)
  );
}

/** Whether the compiler knows more about this reference here than it would in a callback. */
export function isNarrowed(node: Node, checker: TypeChecker): boolean {
  const isVariable = ts.isIdentifier(node) && memberOf(node.parent)?.name !== node;
  if (!isVariable && !memberOf(node)) return false;
  const symbol = checker.getSymbolAtLocation(memberOf(node)?.name ?? node);
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Property))) return false;
  if (isVariable && !isMutable(symbol)) return false;
  return checker.getTypeAtLocation(node) !== checker.getTypeOfSymbol(symbol);
}

function isMutable(symbol: Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !(symbol.flags & ts.SymbolFlags.Variable)) return false;
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (ts.isParameter(root)) return isReassigned(symbol);
  return !(ts.getCombinedNodeFlags(root) & ts.NodeFlags.Const);
}

function isReassigned(symbol: Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !(symbol.flags & ts.SymbolFlags.Variable)) return false;
  if (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) return false;
  const scope = ts.findAncestor(declaration, (node) => ts.isFunctionLike(node) || ts.isSourceFile(node));
  if (!scope || declaration.getSourceFile().isDeclarationFile) return false;

  return isAssignedIn(scope, symbol.name);
}
