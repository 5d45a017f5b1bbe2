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
  const copied = nodes.flatMap((node) => argumentsAfterThis(node, "Object.assign"));
  if (namesTag || copied.some((each) => mayHaveTag(checker.getTypeAtLocation(each), checker))) {
    return "written";
  }

  // The nearest class's constructor is the last to finish.
  const [prototype] = nodes.flatMap((node) => argumentsAfterThis(node, "Object.setPrototypeOf"));
  if (!prototype || prototype.getText().startsWith("new.target")) return undefined;
  const given = checker.getTypeAtLocation(prototype);
  return given.symbol && given.symbol !== lineage[0]?.symbol ? "hidden" : undefined;
}

function nodesIn(root: ts.Node): ts.Node[] {
  const nodes = [root];
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child));
  return nodes;
}

/** The rest of the arguments, if the node is `callee(this, ...)`. */
function argumentsAfterThis(node: ts.Node, callee: string): ts.Expression[] {
  // A node of another kind has no arguments.
  const { expression, arguments: [first, ...rest] = [] } = node as Partial<ts.CallExpression>;
  return first?.getText() === "this" && expression?.getText() === callee ? rest : [];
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
