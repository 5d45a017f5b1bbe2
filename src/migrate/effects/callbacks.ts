// What a callback's signature and body say of it.
import type { Node, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { isThenable, variantsOf } from "../neverthrow.js";
import { contains } from "../syntax/tree.js";

/** Whether a function is known to return a promise. */
export function returnsPromise(callback: Node, checker: TypeChecker): boolean {
  const signatures = checker.getTypeAtLocation(callback).getCallSignatures();
  return signatures.some((signature) => variantsOf(signature.getReturnType(), checker).some(isThenable));
}

/** Whether a callback is a plain function or a method that looks at its own `this`. */
export function readsThis(callback: Node, checker: TypeChecker): boolean {
  const declaration = checker.getTypeAtLocation(callback).getCallSignatures()[0]?.declaration;
  const body =
    declaration && !ts.isArrowFunction(declaration) && "body" in declaration ? declaration.body : undefined;
  return body !== undefined && contains(body, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
}
