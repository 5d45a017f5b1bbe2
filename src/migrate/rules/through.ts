// The callback of andThrough becomes one for andThen that gives the value back.
import type { ArrowFunction, Expression, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { isFixed } from "../effects/variables.js";
import type { File } from "../file.js";
import { type Timing, timingOfType } from "../neverthrow.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import { asReceiver, freshName, isAssignedIn, isAsync } from "../syntax/tree.js";
import { standIn } from "./stand-ins.js";

export function keepingValue(check: Expression, receiver: Timing, file: File): Edit {
  const { edits, checker, scope } = file;
  const fresh = freshName("value", check);

  function keeping(value: string, outcome: string): string {
    const hasMap = receiver === "sync" || returnsOneKind(check, checker);
    const result = hasMap ? asReceiver(outcome) : `${scope.value("AsyncResult", check)}.from(${outcome})`;
    return `${result}.map(() => ${value})`;
  }

  if (ts.isArrowFunction(check) && isSimple(check)) {
    const value = check.parameters[0]?.getText();
    const parameter = value ? [] : [inserting(check.parameters.pos, fresh)];
    const body = replacing(check.body, keeping(value ?? fresh, edits.text(check.body)));
    return replacing(check, edits.text(check, ...parameter, body));
  }

  if ((ts.isIdentifier(check) || ts.isPropertyAccessExpression(check)) && isFixed(check, checker)) {
    const takesValue = checker.getTypeAtLocation(check).getCallSignatures()[0]?.parameters.length !== 0;
    const call = `${edits.text(check)}(${takesValue ? fresh : ""})`;
    return replacing(check, `(${fresh}) => ${keeping(fresh, call)}`);
  }

  const through = standIn(receiver === "sync" ? "through" : "throughAsync", check, file);
  return replacing(check, `${through}(${edits.text(check)})`);
}

/** A parameter with a type of its own, a default or a later assignment is not the value as it came. */
function isSimple(check: ArrowFunction): boolean {
  if (ts.isBlock(check.body) || check.type || isAsync(check) || check.parameters.length > 1) return false;
  return check.parameters.every((parameter) => {
    const { name } = parameter;
    return ts.isIdentifier(name) && parameter.getText() === name.text && !isAssignedIn(check.body, name.text);
  });
}

/** Whether a function always returns a Result, or always an AsyncResult, so that `.map` can follow its call. */
function returnsOneKind(check: Expression, checker: TypeChecker): boolean {
  const [signature] = checker.getTypeAtLocation(check).getCallSignatures();
  const timing = signature && timingOfType(signature.getReturnType(), checker);
  return timing === "sync" || timing === "async";
}
