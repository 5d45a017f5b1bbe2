import type { Node } from "oxc-parser";

export type { Node };
export type NodeOf<Type extends Node["type"]> = Node & { readonly type: Type };

function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "type" in value && "start" in value;
}

export function childrenOf(node: Node): Node[] {
  return Object.values(node).flat().filter(isNode);
}

export function isFunction(
  node: Node,
): node is NodeOf<"FunctionExpression" | "FunctionDeclaration" | "ArrowFunctionExpression"> {
  return (
    node.type === "FunctionExpression" ||
    node.type === "FunctionDeclaration" ||
    node.type === "ArrowFunctionExpression"
  );
}

/** Whether the node, or one inside it but not inside a nested function, passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || (!isFunction(node) && childrenOf(node).some((child) => contains(child, test)));
}

// Lowering asks again at every level of an expression.
const yielding = new WeakMap<Node, boolean>();

export function yields(node: Node | null | undefined): boolean {
  if (!node || isFunction(node)) return false;
  const answer = yielding.get(node) ?? (node.type === "YieldExpression" || childrenOf(node).some(yields));
  yielding.set(node, answer);
  return answer;
}

export function refuseYield(part: Node | null, where: string): void {
  if (yields(part)) throw new Unsupported(`it has a yield* in ${where}`);
}

/** The expression under parentheses and TypeScript's assertions. */
export function skipWrappers(node: Node): Node {
  return isWrapper(node) ? skipWrappers(node.expression) : node;
}

export function isWrapper(
  node: Node,
): node is NodeOf<
  | "ParenthesizedExpression"
  | "TSAsExpression"
  | "TSSatisfiesExpression"
  | "TSNonNullExpression"
  | "TSTypeAssertion"
  | "TSInstantiationExpression"
> {
  return /^(ParenthesizedExpression|TS(As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/.test(
    node.type,
  );
}

/** Thrown to leave a body as it is. */
export class Unsupported extends Error {}
