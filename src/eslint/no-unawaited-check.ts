import type { Rule, SourceCode } from "eslint";
import type { CallExpression, Node } from "estree";
import type ts from "typescript";
import { functionAround, memberName, parentOf, wrappedIn } from "./syntax.js";
import { type Typed, homeOf, typed, typesOf } from "./typed.js";

/** These take their first argument as a condition. */
const TESTS = ["Boolean", "assert", "assert.ok", "invariant", "ensure"];
/** These methods of an array take what their callback returns as a condition. */
const SEARCHES = ["filter", "find", "findIndex", "findLast", "findLastIndex", "some", "every"];

export const noUnawaitedCheck: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: {
      description: "Require that a check of an AsyncResult is awaited before it is used as a condition",
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      unawaited: "`{{name}}` of an AsyncResult gives a promise, which always counts as true. Await it first.",
      predicate:
        "`{{name}}` of an AsyncResult gives a promise, which always counts as true, and an array's methods do not wait. Await the AsyncResults first.",
      addAwait: "Add `await`.",
    },
  },

  create(context) {
    const types = typed(context);
    const { sourceCode } = context;

    function check(node: Node, name: string): void {
      const value = outermost(node);
      if (isTested(value, sourceCode)) {
        const fix: Rule.ReportFixer = (fixer) => fixer.insertTextBefore(node, "await ");
        const canAwait = functionAround(node)?.async && parentOf(node)?.type !== "MemberExpression";
        const suggest = canAwait ? [{ messageId: "addAwait", fix }] : [];
        context.report({ node, messageId: "unawaited", data: { name }, suggest });
      } else if (isAnswerToSearch(value, types)) {
        context.report({ node, messageId: "predicate", data: { name } });
      } else {
        // Of a variable that may hold no promise, a test may be asking just that.
        const uses = readsOfConstant(value, sourceCode).filter((use) => !mayBeAbsent(use, types));
        for (const use of uses) check(use, name);
      }
    }

    return {
      CallExpression(node): void {
        if (givesPlainPromise(node, types)) check(node, memberName(node.callee));
      },
    };
  },
};

const isPromise = (type: ts.Type): boolean => type.getProperty("then") !== undefined;

/** Whether this calls a method of AsyncResult that leaves the chain, such as `isOk` or `match`. */
function givesPlainPromise(call: CallExpression, types: Typed): boolean {
  const { callee } = call;
  if (callee.type !== "MemberExpression") return false;
  const name = memberName(callee);
  return (
    typesOf(callee.object, types).some((owner) => isPromise(owner) && homeOf(owner.getProperty(name))) &&
    typesOf(call, types).some((type) => isPromise(type) && !homeOf(type.getProperty("orThrow")))
  );
}

function mayBeAbsent(node: Node, types: Typed): boolean {
  const { checker } = types;
  return typesOf(node, types).some((type) => checker.getNonNullableType(type) !== type);
}

/** The largest expression that may have the value of `node` as its own. */
function outermost(node: Node): Node {
  const parent = parentOf(node);
  if (!parent) return node;
  const passesItOn =
    wrappedIn(parent) === node ||
    (parent.type === "LogicalExpression" && (parent.right === node || parent.operator === "??")) ||
    (parent.type === "ConditionalExpression" && parent.test !== node) ||
    (parent.type === "SequenceExpression" && parent.expressions.at(-1) === node) ||
    (parent.type === "AssignmentExpression" && parent.right === node);
  return passesItOn ? outermost(parent) : node;
}

function isTested(node: Node, sourceCode: SourceCode): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case "IfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "ForStatement":
    case "ConditionalExpression":
    case "SwitchCase":
      return parent.test === node;
    case "SwitchStatement":
    case "LogicalExpression":
      return true;
    case "UnaryExpression":
      return parent.operator === "!";
    case "BinaryExpression":
      return [parent.left, parent.right].some((side) => "value" in side && typeof side.value === "boolean");
    case "CallExpression":
      return parent.arguments[0] === node && TESTS.includes(sourceCode.getText(parent.callee));
    default:
      return false;
  }
}

function isAnswerToSearch(node: Node, types: Typed): boolean {
  const callback = functionAround(node);
  if (!callback || (callback.body !== node && parentOf(node)?.type !== "ReturnStatement")) return false;
  const call = parentOf(callback);
  if (call?.type !== "CallExpression" || call.callee.type !== "MemberExpression") return false;
  return (
    SEARCHES.includes(memberName(call.callee)) &&
    typesOf(call.callee.object, types).some((type) => types.checker.isArrayLikeType(type))
  );
}

/** Where the variable that starts with this value, and never gets another, is read. */
function readsOfConstant(node: Node, sourceCode: SourceCode): Node[] {
  const parent = parentOf(node);
  if (parent?.type !== "VariableDeclarator" || parent.id.type !== "Identifier") return [];
  const references = sourceCode.getDeclaredVariables(parent).flatMap((variable) => variable.references);
  if (references.some((each) => each.isWrite() && !each.init)) return [];
  // A variable may be named in its own first value, and a JSX name is no expression.
  return references.flatMap(({ identifier, init }) =>
    identifier.type === "Identifier" && !init && outermost(identifier) !== node ? [identifier] : [],
  );
}
