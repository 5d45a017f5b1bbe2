// Code that asks which class a Result is of. Ours have no classes to ask about.
import type { BinaryExpression, CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Api, isVariant, timingOfType } from "../neverthrow.js";
import { replacing } from "../syntax/edits.js";
import { asReceiver, calleeName, grouped, isInstanceOf, memberOf } from "../syntax/tree.js";
import { standIn } from "./stand-ins.js";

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

  if (api === "ResultAsync") {
    return timing
      ? edits.text(node, replacing(node.right, "Promise"))
      : `${standIn("isAsyncResult", node, file)}(${subject})`;
  }
  const isCertain = file.isTypeScript && timing === "sync" && checker.getNonNullableType(type) === type;
  if (isCertain) return `${asReceiver(subject)}.is${api}()`;
  // What follows names its subject twice.
  if (!ts.isIdentifier(node.left)) return `${standIn(`is${api}`, node, file)}(${subject})`;
  const test = `${scope.value("Result", node.right)}.is(${subject}) && ${subject}.is${api}()`;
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
