// The callback of andThrough becomes one for andThen that gives the value back.
import type { Expression, Node, Type } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Timing, timingOfType } from "../neverthrow.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import {
  type InlineFunction,
  asReceiver,
  evaluates,
  freshName,
  isAssignedIn,
  isAsync,
  isInlineFunction,
} from "../syntax/tree.js";

export function keepingValue(check: Expression, receiver: Timing, file: File): Edit[] {
  const { edits, checker, scope } = file;
  const fresh = freshName("value", check);

  function keeping(value: string, outcome: string, type: Type | undefined): string {
    const timing = receiver === "sync" ? receiver : type && timingOfType(type, checker);
    const hasMap = timing === "sync" || timing === "async";
    const result = hasMap ? asReceiver(outcome) : `${scope.value("AsyncResult", check)}.from(${outcome})`;
    return `${result}.map(() => ${value})`;
  }

  if (isInlineFunction(check) && holdsValue(check, file)) {
    const value = check.parameters[0]?.name.getText();
    const returns = returnedBy(check).map((outcome) =>
      replacing(outcome, keeping(value ?? fresh, edits.text(outcome), checker.getTypeAtLocation(outcome))),
    );
    return value ? returns : [inserting(check.parameters.pos, fresh), ...returns];
  }

  const [signature] = checker.getTypeAtLocation(check).getCallSignatures();
  const call = `${asReceiver(edits.text(check))}(${signature?.parameters.length === 0 ? "" : fresh})`;
  return [replacing(check, `(${fresh}) => ${keeping(fresh, call, signature?.getReturnType())}`)];
}

/** Whether its parameter is the value as it came, and of the same type, at each `return`. */
function holdsValue(check: InlineFunction, { checker }: File): boolean {
  const [parameter] = check.parameters;
  if (check.type || isAsync(check) || parameter?.initializer || parameter?.dotDotDotToken) return false;
  if (!parameter) return true;
  const name = parameter.name.getText();
  const [given] = checker.getContextualType(check)?.getCallSignatures()[0]?.parameters ?? [];
  const isRetyped =
    parameter.type && given && checker.getTypeOfSymbol(given) !== checker.getTypeAtLocation(parameter);
  const hides = (node: Node): boolean =>
    (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) && node.name.getText() === name;
  return (
    ts.isIdentifier(parameter.name) &&
    !isRetyped &&
    !isAssignedIn(check.body, name) &&
    !evaluates(check.body, hides)
  );
}

function returnedBy({ body }: InlineFunction): Expression[] {
  const outcomes: Expression[] = ts.isBlock(body) ? [] : [body];
  evaluates(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) outcomes.push(node.expression);
    return false;
  });
  return outcomes;
}
