// A dependency that is built on neverthrow goes on giving and taking neverthrow's Results, so they are converted.
import type { CallExpression, Node, SignatureDeclaration, Type } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isInNeverthrow, isTheirs, variantsOf } from "../neverthrow.js";
import { replacing } from "../syntax/edits.js";
import { calleeName } from "../syntax/tree.js";

export function rewriteBorder(call: Node, file: File): string | undefined {
  if (!file.surroundings.hasForeignResults || !ts.isCallExpression(call)) return;
  const { edits, scope } = file;
  const callee = foreignCallee(call, file);
  if (!callee) return;

  const conversions = call.arguments
    .filter((argument) => isTakenAsTheirs(argument, file) && !givesTheirs(argument, file))
    .map((argument) => replacing(argument, `${scope.value("toNeverthrow", call)}(${edits.text(argument)})`));
  const text = edits.text(call, ...conversions);
  if (!givesTheirs(call, file) || calleeName(call) === "toNeverthrow" || isConverted(call, file)) {
    return conversions.length ? text : undefined;
  }
  if (ts.isOptionalChain(call)) {
    file.note("left", call, "A dependency gives neverthrow's Result here. Convert it with fromNeverthrow.");
    return text;
  }
  return `${scope.value("fromNeverthrow", call)}(${text})`;
}

/** The declaration of what a call calls, if that is in neither the project nor neverthrow. */
function foreignCallee(
  call: CallExpression,
  { checker, surroundings }: File,
): SignatureDeclaration | undefined {
  const declaration = checker.getResolvedSignature(call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration) || isInNeverthrow(declaration)) return undefined;
  return surroundings.isOwn(declaration.getSourceFile()) ? undefined : declaration;
}

/** It goes by the type as declared: a generic function, such as a mock, only hands back what it was given. */
function declaresTheirs(type: Type | undefined, { checker }: File): boolean {
  if (!type) return false;
  const settled = checker.getAwaitedType(type) ?? type;
  const isCertain = checker.getNonNullableType(settled) === settled && !settled.isTypeParameter();
  return isCertain && variantsOf(settled, checker).every(isTheirs);
}

function givesTheirs(node: Node, file: File): boolean {
  if (!ts.isCallExpression(node)) return false;
  const callee = foreignCallee(node, file);
  const returned = callee && file.checker.getSignatureFromDeclaration(callee)?.getReturnType();
  return calleeName(node) === "toNeverthrow" || declaresTheirs(returned, file);
}

function isTakenAsTheirs(argument: Node, file: File): boolean {
  const call = argument.parent;
  if (!ts.isCallExpression(call) || calleeName(call) === "fromNeverthrow") return false;
  const index = call.arguments.findIndex((each) => each === argument);
  const type = foreignCallee(call, file)?.parameters[index]?.type;
  return declaresTheirs(type && file.checker.getTypeFromTypeNode(type), file);
}

function isConverted(call: CallExpression, file: File): boolean {
  const outer = ts.isAwaitExpression(call.parent) ? call.parent.parent : call.parent;
  return (
    (ts.isCallExpression(outer) && calleeName(outer) === "fromNeverthrow") || isTakenAsTheirs(call, file)
  );
}
