// fromPromise and fromSafePromise. They take a promise that has started, where Result.tryAsync takes a function.
import type { CallExpression, Expression, Node } from "typescript";
import { ts } from "../compiler.js";
import { returnsPromise } from "../effects/callbacks.js";
import { canMoveIntoTry, isInert } from "../effects/throws.js";
import { UNWRAP_INSIDE, reachesUnwrap, runsCallersCode } from "../effects/unwraps.js";
import type { File } from "../file.js";
import { isUntyped } from "../neverthrow.js";
import { type Edit, replacing } from "../syntax/edits.js";
import { breakBefore, breakInChain } from "../syntax/style.js";
import { asBody, asReceiver, isAsync, withoutParentheses } from "../syntax/tree.js";
import { hasSpread, settingCallee, wrappingValue } from "./calls.js";
import { standIn } from "./stand-ins.js";
import { bracketed, typeArgumentsOf } from "./type-arguments.js";

export function rewritePromise(call: Node, file: File): string | undefined {
  if (!ts.isCallExpression(call)) return;
  const api = file.scope.apiOf(call.expression);
  if (api !== "fromPromise" && api !== "fromSafePromise") return;

  const { checker, edits } = file;
  const [promise, mapErr] = call.arguments;
  const types = typeArgumentsOf(call, file);
  const hasUnwrap = promise && mapErr && reachesUnwrap(promise, checker);
  if (hasUnwrap) file.note("differs", call, UNWRAP_INSIDE);

  // neverthrow keeps a promise that the mapper returns as the error, where ours wait for it.
  if (promise && !hasSpread(call) && !(mapErr && returnsPromise(mapErr, checker))) {
    if (mapErr && !hasUnwrap && fitsTryAsync(promise, mapErr, file)) {
      return withTryAsync(call, promise, types, file);
    }
    const infersAlone = types.length === 0 && !isUntyped(checker.getTypeAtLocation(promise));
    if (infersAlone || !file.isTypeScript) return withThen(call, promise, mapErr, file);
  }
  return edits.text(call, naming(call, standIn(api, call, file), types));
}

/** It catches a throw while the promise is made, lets a Panic through, and evaluates the mapper first. */
function fitsTryAsync(promise: Expression, mapErr: Expression, { checker }: File): boolean {
  return (
    canMoveIntoTry(promise, checker) &&
    !runsCallersCode(promise, checker) &&
    (isInert(mapErr) || isInert(promise))
  );
}

/** Type arguments that are written stay as they are laid out. */
function naming(call: CallExpression, callee: string, types: string[]): Edit {
  return call.typeArguments
    ? replacing(call.expression, callee)
    : settingCallee(call, callee + bracketed(types));
}

function withTryAsync(call: CallExpression, promise: Expression, types: string[], file: File): string {
  const { edits, scope } = file;
  const callee = naming(call, `${scope.value("Result", call.expression)}.tryAsync`, types);
  const invoked =
    ts.isCallExpression(promise) && !promise.arguments.length && withoutParentheses(promise.expression);
  const isInvokedInPlace =
    invoked && ts.isArrowFunction(invoked) && isAsync(invoked) && !invoked.parameters.length;
  const task = isInvokedInPlace ? edits.text(invoked) : `() => ${asBody(edits.text(promise))}`;
  return edits.text(call, callee, replacing(promise, task));
}

/** The promise is made where it was, so a throw while making it stays a throw. */
function withThen(
  call: CallExpression,
  promise: Expression,
  mapErr: Expression | undefined,
  file: File,
): string {
  const { edits, scope } = file;
  const site = call.expression;
  const callee = settingCallee(call, `${scope.value("AsyncResult", site)}.from`);
  const arms = [wrappingValue(scope.value("ok", site)), ...(mapErr ? [scope.value("err", site)] : [])];
  const settled = `${asReceiver(edits.text(promise))}${breakInChain(promise)}.then(${arms.join(", ")})`;
  if (!mapErr) return edits.text(call, callee, replacing(promise, settled));

  const between = edits.slice(promise.end, mapErr.getStart()).replace(/^\s*,[ \t]*/, "");
  const closing = breakBefore(promise)?.replace(file.style.indent, "");
  const comma = closing && call.arguments.hasTrailingComma ? "," : "";
  const text = `${settled}${comma}${closing ?? ""}).mapErr(${between}`;
  return edits.text(call, callee, { start: promise.getStart(), end: mapErr.getStart(), text });
}
