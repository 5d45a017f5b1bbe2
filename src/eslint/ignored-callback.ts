// The methods of ours that call a function and ignore what it returns.
import type { SourceCode } from "eslint";
import type { Function as FunctionNode, Node } from "estree";
import type ts from "typescript";
import { memberName, parentOf, wrappedIn } from "./syntax.js";
import { type Typed, homeOf, typesOf } from "./typed.js";

/** These return what they were called on. */
const INSPECTS = ["inspect", "inspectErr"];

/** These take an item off a list, as a `finally` does with work that has ended. */
const REMOVERS = ["splice", "shift", "pop"];

export interface Ignorer {
  readonly method: string;
  readonly owner: "Result" | "AsyncResult" | "Option";
}

/** The method that this is the callback of, if it is one of those. */
export function ignorerOf(callback: Node, types: Typed): Ignorer | undefined {
  const call = parentOf(callback);
  if (call?.type !== "CallExpression" || call.arguments[0] !== callback) return undefined;
  const method = memberName(call.callee);
  if (call.callee.type !== "MemberExpression" || ![...INSPECTS, "finally"].includes(method)) return undefined;
  // An AsyncResult has `finally` from Promise, so the owner is known by another method.
  const type = typesOf(call.callee.object, types).find((each) => homeOf(each.getProperty("inspect")));
  if (!type) return undefined;
  return {
    method,
    owner: type.getProperty("then") ? "AsyncResult" : type.getProperty("isSome") ? "Option" : "Result",
  };
}

export function isRemoved(node: Node): boolean {
  return node.type === "CallExpression" && REMOVERS.includes(memberName(node.callee));
}

/** Whether the expression is what the callback was given, which its caller still has. */
export function isGiven(node: Node, callback: FunctionNode & Node, sourceCode: SourceCode): boolean {
  const inner = node.type === "AwaitExpression" ? node.argument : (inspectedBy(node) ?? wrappedIn(node));
  if (inner) return isGiven(inner, callback, sourceCode);
  return sourceCode
    .getDeclaredVariables(callback)
    .some(
      ({ references }) =>
        references.some(({ identifier }) => identifier === node) &&
        references.every((each) => each.init || !each.isWrite()),
    );
}

function inspectedBy(node: Node): Node | undefined {
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return INSPECTS.includes(memberName(node.callee)) ? node.callee.object : undefined;
}

/** The same question of a function that is passed by name. It may be in another file, which only the compiler has read. */
export function returnsGiven({ declaration }: ts.Signature, checker: ts.TypeChecker): boolean {
  const body = declaration && "body" in declaration ? declaration.body : undefined;
  const name = declaration?.parameters[0]?.name;
  const parameter = name && checker.getSymbolAtLocation(name);
  if (!body || !parameter) return false;
  const returned = "statements" in body ? returnedIn(body) : [body];
  return returned.every((each) => checker.getSymbolAtLocation(each) === parameter);
}

function returnedIn(node: ts.Node): ts.Node[] {
  if ("parameters" in node) return [];
  const children = node.getChildren();
  const isReturn = "expression" in node && children[0]?.getText() === "return";
  // That keyword starts no other node with an expression.
  return isReturn ? [(node as ts.ReturnStatement).expression ?? []].flat() : children.flatMap(returnedIn);
}
