// Code that asks which class a Result is of. Ours have no classes to ask about.
import type { BinaryExpression, CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Api, isUntyped, isVariant, mayBeTheirs, timingOfType } from "../neverthrow.js";
import { replacing } from "../syntax/edits.js";
import { asReceiver, calleeName, contains, grouped, isInstanceOf, memberOf } from "../syntax/tree.js";

/** Whether a class is named here in order to test a value against it. */
export function isClassCheck(reference: Node): boolean {
  const { parent } = reference;
  if (isInstanceOf(parent)) return parent.right === reference;
  return ts.isCallExpression(parent) && parent.arguments[0] === reference && isMatcher(parent);
}

export function rewriteClassCheck(node: Node, file: File): string | undefined {
  if (isInstanceOf(node)) return rewriteInstanceOf(node, file.scope.apiOf(node.right), file);
  if (ts.isCallExpression(node) && isMatcher(node)) return rewriteMatcher(node, file);
}

function isMatcher(call: CallExpression): boolean {
  return calleeName(call) === "toBeInstanceOf" || call.expression.getText() === "expect.any";
}

function rewriteInstanceOf(node: BinaryExpression, api: Api | undefined, file: File): string | undefined {
  if (!isVariant(api) && api !== "ResultAsync") return;
  const { checker, edits, scope } = file;
  const subject = edits.text(node.left);
  const type = checker.getTypeAtLocation(node.left);
  const timing = timingOfType(type, checker);

  if (api === "ResultAsync" && timing) return edits.text(node, replacing(node.right, "Promise"));
  const isCertain = file.isTypeScript && timing === "sync" && checker.getNonNullableType(type) === type;
  if (isCertain) return `${asReceiver(subject)}.is${api}()`;

  const testOf = (value: string): string =>
    api === "ResultAsync"
      ? `${value} instanceof Promise && ${file.quoted("andThen")} in ${value}`
      : `${scope.value("Result", node.right)}.is(${value}) && ${value}.is${api}()`;
  // Only a predicate can tell the compiler what an unknown value is. It also keeps a call from being made twice.
  const isUnknown =
    api === "ResultAsync" && file.isTypeScript && !isUntyped(type) && !mayBeTheirs(node.left, checker);
  if (isUnknown || contains(node.left, ts.isCallLikeExpression)) {
    const head = isUnknown
      ? `(each: unknown): each is ${scope.type("AsyncResult", node)}<unknown, unknown>`
      : "(each)";
    return `(${head} => ${testOf("each")})(${subject})`;
  }
  const test = testOf(asReceiver(subject));
  return isCondition(node) ? test : grouped(test, node);
}

/** Whether `a && b` can stand here without brackets. */
function isCondition({ parent }: Node): boolean {
  return (
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && ["&&", "||"].includes(parent.operatorToken.getText()))
  );
}

function rewriteMatcher(call: CallExpression, file: File): string | undefined {
  const [argument] = call.arguments;
  const matcher = memberOf(call.expression)?.name;
  const api = argument && file.scope.apiOf(argument);
  if (!argument || !matcher) return;
  if (api === "ResultAsync") return file.edits.text(call, replacing(argument, "Promise"));
  if (!isVariant(api)) return;

  const tag = file.quoted(api);
  const [name, args] =
    matcher.text === "any"
      ? ["objectContaining", `{ _tag: ${tag} }`]
      : ["toHaveProperty", `${file.quoted("_tag")}, ${tag}`];
  return file.edits.text(call, replacing(matcher, name), replacing(argument, args));
}
