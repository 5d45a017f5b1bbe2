// What an error's own code, or a parent's, may do that a getter of `_tag` would not survive.
import type ts from "typescript";

/** `written`: to set a property that has only a getter throws. `hidden`: the error gets another class's prototype. */
export function hazardIn(
  lineage: readonly ts.Type[],
  checker: ts.TypeChecker,
): "written" | "hidden" | undefined {
  const nodes = lineage
    .flatMap(({ symbol }) => symbol.valueDeclaration ?? [])
    .filter((each) => !each.getSourceFile().isDeclarationFile)
    .flatMap(nodesIn);

  const namesTag = nodes.some((node) => "text" in node && node.text === "_tag");
  const setsAnyKey = nodes.some((node) => /^this\[[^"'`].*\]$/s.test(assignedIn(node)));
  const copied = nodes.flatMap((node) => argumentsAfterError(node, "Object.assign"));
  if (namesTag || setsAnyKey || copied.some((each) => mayHaveTag(checker.getTypeAtLocation(each), checker))) {
    return "written";
  }

  // The nearest class's constructor is the last to finish.
  const [prototype] = nodes.flatMap((node) =>
    // Only an assignment has a target, and so a right side.
    assignedIn(node) === "this.__proto__"
      ? (node as ts.BinaryExpression).right
      : argumentsAfterError(node, "Object.setPrototypeOf"),
  );
  if (!prototype || prototype.getText().startsWith("new.target")) return undefined;
  const given = checker.getTypeAtLocation(prototype);
  return given.symbol && given.symbol !== lineage[0]?.symbol ? "hidden" : undefined;
}

function nodesIn(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The text of an expression, with `this` for `(this as any)`. */
function withoutCast(node: ts.Node | undefined): string {
  return node?.getText().replace(/^\(?(?:<any>)?this(?: as [^)]*)?\)?/, "this") ?? "";
}

/** What the node assigns to, if it is an assignment. */
function assignedIn(node: ts.Node): string {
  // A node of another kind has no operator.
  const { left, operatorToken } = node as Partial<ts.BinaryExpression>;
  return operatorToken?.getText() === "=" ? withoutCast(left) : "";
}

/** The rest of the arguments, if the node is `callee(this, ...)` or `callee(new Anything(), ...)`. */
function argumentsAfterError(node: ts.Node, callee: string): ts.Expression[] {
  // A node of another kind has no arguments.
  const { expression, arguments: [first, ...rest] = [] } = node as Partial<ts.CallExpression>;
  return expression?.getText() === callee && /^(this$|new )/.test(withoutCast(first)) ? rest : [];
}

/** A type that lists no property, as `any` and `object` do, may have any. So may an `Error`. */
function mayHaveTag(type: ts.Type, checker: ts.TypeChecker): boolean {
  const known = checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type);
  if (known.isUnion()) return known.types.some((each) => mayHaveTag(each, checker));
  const names = known.getProperties().map(({ name }) => name);
  return (
    names.length === 0 || names.includes("_tag") || names.includes("stack") || !!known.getStringIndexType()
  );
}
