// Questions about syntax alone.
import type {
  ArrowFunction,
  BinaryExpression,
  CallExpression,
  Expression,
  FunctionExpression,
  Identifier,
  Node,
} from "typescript";
import { ts } from "../compiler.js";

type InlineFunction = ArrowFunction | FunctionExpression;

export function isInlineFunction(node: Node): node is InlineFunction {
  return ts.isArrowFunction(node) || ts.isFunctionExpression(node);
}

export function isAsync(node: Node): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some(({ kind }) => kind === ts.SyntaxKind.AsyncKeyword) ?? false;
}

export function isInstanceOf(node: Node): node is BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InstanceOfKeyword;
}

/** Whether the node, or any below it, passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || (ts.forEachChild(node, (child) => contains(child, test)) ?? false);
}

/** Like `contains`, for the code that runs when the node does: it does not look into functions. */
export function evaluates(node: Node, test: (node: Node) => boolean): boolean {
  if (ts.isFunctionLike(node)) return false;
  return test(node) || (ts.forEachChild(node, (child) => evaluates(child, test)) ?? false);
}

/** Visits children before their parent. */
export function walk(node: Node, visit: (node: Node) => void): void {
  ts.forEachChild(node, (child) => walk(child, visit));
  visit(node);
}

function mentions(node: Node, name: string): boolean {
  return contains(node, (each) => ts.isIdentifier(each) && each.text === name);
}

/** Whether a variable of this name is written to anywhere in `scope`. */
export function isAssignedIn(scope: Node, name: string): boolean {
  const { FirstAssignment, LastAssignment } = ts.SyntaxKind;
  return contains(scope, (node) => {
    if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
      return /\+\+|--/.test(node.getText()) && node.operand.getText() === name;
    }
    if (!ts.isBinaryExpression(node) || memberOf(node.left)) return false;
    const { kind } = node.operatorToken;
    return kind >= FirstAssignment && kind <= LastAssignment && mentions(node.left, name);
  });
}

/** `name`, with a number if the node already uses it. */
export function freshName(name: string, node: Node): string {
  let fresh = name;
  for (let n = 2; mentions(node, fresh); n++) fresh = `${name}${n}`;
  return fresh;
}

export function withoutParentheses(node: Expression): Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** The call that calls this expression, if one does. */
export function callOf(callee: Node): CallExpression | undefined {
  const { parent } = callee;
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return callOf(parent);
  return ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

/** `owner.name` or `owner["name"]`, in an expression or in a type. */
export interface Member {
  readonly owner: Node;
  readonly name: Node & { readonly text: string };
}

export function memberOf(node: Node): Member | undefined {
  if (ts.isPropertyAccessExpression(node)) return { owner: node.expression, name: node.name };
  if (ts.isQualifiedName(node)) return { owner: node.left, name: node.right };
  if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
    return { owner: node.expression, name: node.argumentExpression };
  }
  return undefined;
}

/** `f` for both `f()` and `owner.f()`. */
export function calleeName({ expression }: CallExpression): string | undefined {
  return ts.isIdentifier(expression) ? expression.text : memberOf(expression)?.name.text;
}

/** Whether an identifier reads a name from its scope, as opposed to declaring one or naming a property. */
export function isReference(node: Identifier): boolean {
  const { parent } = node;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === node;
  }
  // Whatever kind of node the parent is, these are the fields that hold a name which is not a reference.
  const { name, propertyName, qualifier, label } = parent as Partial<Record<string, Node>> & Node;
  return ![name, propertyName, qualifier, label, ts.isQualifiedName(parent) && parent.right].includes(node);
}

/** The text of an expression that binds loosely, such as an arrow or a cast, made safe to stand where `node` does. */
export function grouped(text: string, node: Node): string {
  const { parent } = node;
  const isArgument =
    (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression !== node;
  const isSafe = [
    ts.isVariableDeclaration,
    ts.isPropertyAssignment,
    ts.isPropertyDeclaration,
    ts.isReturnStatement,
    ts.isArrowFunction,
    ts.isArrayLiteralExpression,
    ts.isParenthesizedExpression,
    ts.isExportAssignment,
    ts.isIfStatement,
  ].some((is) => is(parent));
  const isAssigned = ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return isArgument || isSafe || isAssigned ? text : `(${text})`;
}

/** The text of an expression, made safe to have `.method()` after it. A rewrite may have changed its kind. */
export function asReceiver(text: string): string {
  const [statement] = ts.createSourceFile("receiver.ts", text, ts.ScriptTarget.Latest).statements;
  if (!statement || !ts.isExpressionStatement(statement) || /^(await|yield)\b/.test(text)) return `(${text})`;
  const { expression } = statement;
  const isBareNew = ts.isNewExpression(expression) && !expression.arguments;
  return ts.isLeftHandSideExpression(expression) && !ts.isOptionalChain(expression) && !isBareNew
    ? text
    : `(${text})`;
}
