// `asyncAndThen`, `asyncAndThrough` and `asyncMap` call their callback at once, and an AsyncResult's methods a moment later.
import type { CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Edit, replacing } from "../syntax/edits.js";
import { asReceiver, contains, freshName, isAssignedIn } from "../syntax/tree.js";

/** Whether the code around the call would notice: it catches the callback's throw, or shares a changing variable with it. */
export function mustRunAtOnce(call: CallExpression, { checker }: File): boolean {
  const user = ts.findAncestor(call, (node) => !ts.isLeftHandSideExpression(node)) ?? call;
  if (ts.isAwaitExpression(user) || ts.isYieldExpression(user)) return false;

  const caller = ts.findAncestor(call, ts.isFunctionLike) ?? call.getSourceFile();
  const isTried = (node: Node): boolean => ts.isTryStatement(node.parent) && node.parent.tryBlock === node;
  if (ts.findAncestor(call, (node) => (node === caller ? "quit" : isTried(node)))) return true;

  const [callback] = call.arguments;
  if (!callback || user === caller || ts.isReturnStatement(user)) return false;
  return contains(callback, (node) => {
    const variable = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
    const isOuter = variable && !ts.findAncestor(variable, (above) => above === callback);
    return !!isOuter && isAssignedIn(caller, node.getText());
  });
}

/** Only `map` calls an async check at once, and unlike `andThrough`, it needs to be given the value back. */
export function keepingValue(check: Node, annotations: Edit[], { edits, checker }: File): Edit {
  const value = freshName("value", check);
  const [signature] = checker.getTypeAtLocation(check).getCallSignatures();
  const argument = signature?.parameters.length === 0 ? "" : value;
  const callee = asReceiver(edits.text(check, ...annotations));
  return replacing(check, `(${value}) => ${callee}(${argument}).map(() => ${value})`);
}
