// Whose function a call goes to.
import type { Node } from "estree";
import type ts from "typescript";
import { memberName, wrappedIn } from "./syntax.js";
import { type Typed, typesOf } from "./typed.js";

/** A test runner's globals may have no types, and a user's matchers are declared anywhere. */
const OBSERVERS = ["console", "expect", "assert"];
const TEST_TOOLS =
  /\/node_modules\/(@types\/)?(@?vitest|@?jest|jest-mock|expect|expect-type|chai|tsd|node\/(ts[\d.]+\/)?(assert|test)|bun-types\/test)(\/|\.d\.ts$)/;

/** `inspect` and `format` print as `console` does. */
const NODE_UTIL = /\/node_modules\/@types\/node\/util\.d\.ts$/;

const FRAMEWORKS = /\/node_modules\/(hono|fastify|next|@types\/express-serve-static-core)\//;
const SENDERS = ["json", "jsonp", "send"];

export function fileOf({ declaration }: ts.Signature): string {
  return declaration?.getSourceFile().fileName ?? "";
}

/** The `b` of `a.b`, or of `b` alone. */
function nameOf(callee: Node): string {
  return callee.type === "Identifier" ? callee.name : memberName(callee);
}

/** Whether its first argument becomes the body of a response, whatever the type of the parameter. */
export function isSender(callee: Node, signature: ts.Signature): boolean {
  return SENDERS.includes(nameOf(callee)) && FRAMEWORKS.test(fileOf(signature));
}

/** Whether it is `console` or a test tool, or is reached from one, as the matcher of `expect(a).not.toBe` is. */
export function isObserver(callee: Node, types: Typed): boolean {
  if (callee.type === "Identifier" && OBSERVERS.includes(callee.name)) return true;
  if (callee.type === "MemberExpression" && nameOf(callee.object) === "Object" && nameOf(callee) === "is") {
    return true;
  }
  const signatures = typesOf(callee, types).flatMap((type) => type.getCallSignatures());
  if (signatures.some((each) => TEST_TOOLS.test(fileOf(each)) || isPrinter(each))) return true;
  const before =
    callee.type === "MemberExpression"
      ? callee.object
      : callee.type === "CallExpression"
        ? callee.callee
        : wrappedIn(callee);
  return before !== undefined && isObserver(before, types);
}

function isPrinter(signature: ts.Signature): boolean {
  // What holds a signature may have no name.
  const owner = signature.declaration?.parent as Partial<ts.InterfaceDeclaration> | undefined;
  return owner?.name?.text === "Console" || NODE_UTIL.test(fileOf(signature));
}
