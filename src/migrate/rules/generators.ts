// safeTry, and the generators that it runs.
import type { Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { mayBeTheirs } from "../neverthrow.js";
import { evaluates, isAsync } from "../syntax/tree.js";
import { annotating } from "./annotations.js";
import { settingCallee } from "./calls.js";
import { typeArgumentsOf } from "./type-arguments.js";

const FINALLY_RUNS = "This finally block also runs when a yield* meets an Err. neverthrow skipped it.";
const USING_DISPOSES = "This is also disposed of when a yield* meets an Err. neverthrow left it open.";

export function rewriteGenerator(node: Node, file: File): string | undefined {
  const { edits, scope } = file;

  if (ts.isCallExpression(node) && scope.apiOf(node.expression) === "safeTry") {
    const [body] = node.arguments;
    const callee = settingCallee(node, `${scope.value("Result", node.expression)}.gen`);
    const type = body && bodyType(body, typeArgumentsOf(node, file), file);
    return edits.text(node, callee, ...annotating(body, type));
  }

  // neverthrow takes a bare `yield` of an Err, too, as the end of the body.
  if (ts.isYieldExpression(node) && !node.asteriskToken && node.expression && isInSafeTry(node, file)) {
    return edits.text(node).replace("yield", "yield*");
  }

  if (ts.isTryStatement(node) && node.finallyBlock && mayEndEarly(node, file)) {
    file.note("differs", node.finallyBlock, FINALLY_RUNS);
  }
  const isUsing = ts.isVariableDeclarationList(node) && node.flags & ts.NodeFlags.Using;
  if (isUsing && mayEndEarly(node.parent.parent, file)) file.note("differs", node, USING_DISPOSES);
}

function bodyType(body: Node, [value, error]: string[], { scope }: File): string | undefined {
  if (!value || !error) return undefined;
  const [exit, err, result] = ["EarlyExit", "Err", "Result"].map((name) => scope.type(name, body));
  // The other overload takes the Err that is yielded and the Result that is returned.
  const types = /\bErr</.test(value)
    ? `${exit}<${value}>, ${error}`
    : `${exit}<${err}<${error}>>, ${result}<${value}, ${error}>`;
  return `${isAsync(body) ? "AsyncGenerator" : "Generator"}<${types}>`;
}

function isInSafeTry(node: Node, { scope }: File): boolean {
  const call = ts.findAncestor(node, ts.isFunctionLike)?.parent;
  return call !== undefined && ts.isCallExpression(call) && scope.apiOf(call.expression) === "safeTry";
}

function mayEndEarly(code: Node, file: File): boolean {
  return evaluates(code, (node) => {
    if (!ts.isYieldExpression(node) || !node.expression) return false;
    if (isInSafeTry(node, file) || node.expression.getText().endsWith(".safeUnwrap()")) return true;
    return node.asteriskToken !== undefined && mayBeTheirs(node.expression, file.checker);
  });
}
