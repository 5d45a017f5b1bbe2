// A codebase that has moved one file at a time converts between the libraries. Once both sides have moved, it need not.
import type { CallExpression, Expression, Node, Type } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isInNeverthrow, isResult, isTheirs, timingOfType, variantsOf } from "../neverthrow.js";
import { asReceiver, contains, withoutParentheses } from "../syntax/tree.js";
import { settingCallee } from "./calls.js";

export function removeConversion(call: Node, file: File): string | undefined {
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return;
  const [result] = call.arguments;
  const name = call.expression.text;
  const isImported = ({ specifier }: { specifier: string | undefined }): boolean =>
    specifier === "upshot/neverthrow";
  if (!result || !/^(from|to)Neverthrow$/.test(name) || !file.scope.imports.named.some(isImported)) return;
  if (!(name === "fromNeverthrow" ? willBeOurs(result, file) : willTakeOurs(call, file))) return;

  const isPromise = timingOfType(file.checker.getTypeAtLocation(result), file.checker) === undefined;
  if (!isPromise) return asReceiver(file.edits.text(result));
  return file.edits.text(call, settingCallee(call, `${file.scope.value("AsyncResult", call)}.from`));
}

function willBeOurs(result: Expression, file: File): boolean {
  const source = withoutParentheses(ts.isAwaitExpression(result) ? result.expression : result);
  return (
    holdsOurs(file.checker.getTypeAtLocation(result), file) ||
    (ts.isCallExpression(source) && callsMovingCode(source, file))
  );
}

function willTakeOurs(conversion: CallExpression, file: File): boolean {
  const { parent } = conversion;
  const expected = file.checker.getContextualType(conversion);
  if (expected && holdsOurs(expected, file)) return true;
  if (ts.isCallExpression(parent)) return callsMovingCode(parent, file);

  const returner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  const declared = returner && ts.isFunctionLike(returner) ? returner.type : undefined;
  return declared !== undefined && contains(declared, (node) => file.scope.apiOf(node) !== undefined);
}

function holdsOurs(type: Type, { checker }: File): boolean {
  return variantsOf(checker.getAwaitedType(type) ?? type, checker).every(
    (each) => isResult(each) && !isTheirs(each),
  );
}

/** Whether it calls code of the project's, or of neverthrow's, that this run turns to our Results. */
function callsMovingCode(call: CallExpression, { checker, surroundings }: File): boolean {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || !surroundings.hasOwnResults) return false;
  return surroundings.isOwn(declaration.getSourceFile()) || isInNeverthrow(declaration);
}
