// What the rules ask of the linter's tree.
import type { Rule } from "eslint";
import type { Node } from "estree";

/** Every linter that runs these rules links each node to its parent. */
export function parentOf(node: Node): Node | undefined {
  return (node as Rule.Node).parent ?? undefined;
}

/** The `b` of `a.b` or `a["b"]`, and nothing for any other node. */
export function memberName(node: Node): string {
  if (node.type !== "MemberExpression") return "";
  const { property, computed } = node;
  if (property.type === "Literal") return String(property.value);
  return property.type === "Identifier" && !computed ? property.name : "";
}

/** What stands inside an optional chain, or inside one of TypeScript's assertions, which ESLint's types do not list. */
export function wrappedIn(node: Node): Node | undefined {
  if (node.type === "ExpressionStatement" || !("expression" in node)) return undefined;
  return typeof node.expression === "object" ? node.expression : undefined;
}

export function functionAround(node: Node): Extract<Node, { params: unknown }> | undefined {
  const parent = parentOf(node);
  if (!parent) return undefined;
  return "params" in parent ? parent : functionAround(parent);
}
