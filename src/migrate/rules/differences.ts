// Code that needs no rewriting, and yet may see that its Results have changed.
import type { CallExpression, Node, ObjectLiteralExpression, Type, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isTheirs, isThenable, mayBeTheirs, returnsPromise, timingOf, variantsOf } from "../neverthrow.js";
import { calleeName, evaluates, isInstanceOf, memberOf } from "../syntax/tree.js";

const SERIALIZER = /^(stringify|json|jsonp|send|structuredClone|postMessage)$/;
const SNAPSHOT = /^toMatch\w*Snapshot$/;
const COMPARISON = /^(toEqual|toStrictEqual|deepEqual|deepStrictEqual|eql)$/;

const MESSAGES = {
  json: 'A Result is turned into JSON or copied here, and gains a field: { "_tag": "Ok", "value": 1 }.',
  fields: "This takes the fields of a Result, and they include _tag.",
  snapshot: "This snapshot holds a Result, which prints differently. Update it.",
  comparison: "A Result is compared with a plain object, which lacks its _tag. Compare with ok() or err().",
  panic: "A failed unwrap throws a Panic, with the error as its cause, and not { data, message }.",
  promise: "An AsyncResult is a Promise, and a ResultAsync was not.",
  through: "andThrough on a Result panics if its step is async. Call toAsync() first.",
};

type Difference = keyof typeof MESSAGES;

/** How many properties deep a Result is looked for. */
const DEPTH = 3;

export function noteDifferences(node: Node, file: File): undefined {
  const difference = differenceAt(node, file.checker);
  if (difference) file.note("differs", node, MESSAGES[difference]);
  if (ts.isObjectLiteralExpression(node) && imitatesResult(node)) {
    file.note("left", node, "This object poses as a Result. Use ok() or err().");
  }
}

function differenceAt(node: Node, checker: TypeChecker): Difference | undefined {
  if (ts.isCallExpression(node)) return differenceInCall(node, checker);
  if (ts.isSpreadAssignment(node) && mayBeTheirs(node.expression, checker)) return "fields";
  if (ts.isCatchClause(node) && node.variableDeclaration && unwraps(node.parent.tryBlock, checker)) {
    return "panic";
  }
  if (isInstanceOf(node) && node.right.getText() === "Promise") {
    const variants = variantsOf(checker.getTypeAtLocation(node.left), checker);
    if (variants.some((type) => isTheirs(type) && isThenable(type))) return "promise";
  }
  return undefined;
}

function differenceInCall(call: CallExpression, checker: TypeChecker): Difference | undefined {
  const name = calleeName(call) ?? "";
  const subject = subjectOf(call);
  const last = call.arguments.at(-1);
  const holds = (node: Node): boolean => holdsResult(checker.getTypeAtLocation(node), checker, DEPTH);

  if (SERIALIZER.test(name) && call.arguments.some(holds)) return "json";
  if (subject && SNAPSHOT.test(name) && holds(subject)) return "snapshot";
  if (!subject || !last) return undefined;
  if (name === "andThrough" && isOnSyncResult(call, checker) && returnsPromise(last, checker)) {
    return "through";
  }
  if (name.startsWith("toThrow") && unwraps(subject, checker)) return "panic";
  if (/^Object\.(keys|values|entries)$/.test(call.expression.getText()) && mayBeTheirs(last, checker)) {
    return "fields";
  }
  const isPlainComparison = COMPARISON.test(name) && ts.isObjectLiteralExpression(last);
  return isPlainComparison && mayBeTheirs(subject, checker) ? "comparison" : undefined;
}

function isOnSyncResult({ expression }: CallExpression, checker: TypeChecker): boolean {
  const owner = memberOf(expression)?.owner;
  return owner !== undefined && mayBeTheirs(owner, checker) && timingOf(owner, checker) !== "async";
}

/** The `x` of `expect(x).not.toEqual(y)`, or of `assert.deepEqual(x, y)`. */
function subjectOf(matcher: CallExpression): Node | undefined {
  let node: Node = matcher.expression;
  while (ts.isPropertyAccessExpression(node)) node = node.expression;
  return (ts.isCallExpression(node) ? node : matcher).arguments[0];
}

function unwraps(code: Node, checker: TypeChecker): boolean {
  return evaluates(ts.isArrowFunction(code) ? code.body : code, (node) => {
    const member = memberOf(node);
    return (
      member !== undefined &&
      member.name.text.startsWith("_unsafeUnwrap") &&
      mayBeTheirs(member.owner, checker)
    );
  });
}

/** As a test does when it hands a mock `{ isOk: () => true, value: 1 } as any`. */
function imitatesResult({ properties, parent }: ObjectLiteralExpression): boolean {
  const has = (pattern: RegExp): boolean =>
    properties.some(({ name }) => name && pattern.test(name.getText()));
  const isHandedOver = ts.isAsExpression(parent) || ts.isCallExpression(parent);
  return isHandedOver && has(/^is(Ok|Err)$/) && has(/^(value|error|_unsafeUnwrap(Err)?)$/);
}

function holdsResult(type: Type, checker: TypeChecker, depth: number): boolean {
  return variantsOf(type, checker).some((variant) => {
    if (isTheirs(variant)) return true;
    return depth > 0 && partsOf(variant, checker).some((part) => holdsResult(part, checker, depth - 1));
  });
}

/** The types of an object's fields, or of an array's items. */
function partsOf(type: Type, checker: TypeChecker): Type[] {
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return [];
  const indexed = checker.getIndexInfosOfType(type).map((info) => info.type);
  const fields = type.getProperties().filter(({ flags }) => flags & ts.SymbolFlags.Property);
  return [...indexed, ...fields.map((field) => checker.getTypeOfSymbol(field))];
}
