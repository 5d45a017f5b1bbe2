import type { Rule } from "eslint";
import type { Expression, Node } from "estree";
import type ts from "typescript";
import { type Typed, homeOf, membersOf, typed } from "./typed.js";

interface Found {
  readonly form: "Result" | "AsyncResult" | "promise of a Result" | "array of Results";
  readonly home: string;
}

/** These give back what they were called on or given, which is still stored. */
const IN_PLACE = ["sort", "reverse", "fill", "copyWithin", "freeze", "seal", "assign"];

export const noUnusedResult: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Require that a Result is used, as Rust's must_use does" },
    hasSuggestions: true,
    schema: [],
    messages: {
      unused:
        "This {{form}} is dropped, and any error with it. Handle it, return it, or drop it on purpose with `void`.",
      propagate: "Propagate the error with `yield*`.",
    },
  },

  create(context) {
    const types = typed(context);

    function report(node: Expression): void {
      const found = find(types.checker.getTypeAtLocation(types.nodeOf(node)), types.checker);
      if (!found) return;
      const prefix = propagation(node, found, context.sourceCode.getAncestors(node), types);
      const fix: Rule.ReportFixer = (fixer) => {
        const text = `${prefix} ${context.sourceCode.getText(node)}`;
        return fixer.replaceText(
          node,
          context.sourceCode.getAncestors(node).at(-1)?.type === "ExpressionStatement" ? text : `(${text})`,
        );
      };
      context.report({
        node,
        messageId: "unused",
        data: { form: found.form },
        suggest: prefix ? [{ messageId: "propagate", fix }] : [],
      });
    }

    /** Follows an expression whose value goes nowhere, down to the parts that make that value. */
    function dropped(node: Expression): void {
      switch (node.type) {
        case "ConditionalExpression":
          return [node.consequent, node.alternate].forEach(dropped);
        case "LogicalExpression":
          // A variable on the left is only being tested.
          return (node.left.type === "CallExpression" ? [node.left, node.right] : [node.right]).forEach(
            dropped,
          );
        case "SequenceExpression":
          return node.expressions.slice(-1).forEach(dropped);
        default:
          return isStored(node) ? undefined : report(node);
      }
    }

    return {
      ExpressionStatement: (node) => dropped(node.expression),
      SequenceExpression: (node) => node.expressions.slice(0, -1).forEach(dropped),
      ForStatement({ init, update }): void {
        if (init && init.type !== "VariableDeclaration") dropped(init);
        if (update) dropped(update);
      },
    };
  },
};

/** Whether the value, although it goes nowhere from here, is one that the expression keeps or was handed. */
function isStored(node: Node): boolean {
  if (node.type === "AwaitExpression") return isStored(node.argument);
  if (node.type === "ConditionalExpression") return isStored(node.consequent) && isStored(node.alternate);
  // An optional chain, or one of TypeScript's assertions, which ESLint's types do not list.
  if ("expression" in node && typeof node.expression === "object") return isStored(node.expression);
  if (node.type !== "CallExpression") return node.type === "AssignmentExpression";
  const { callee } = node;
  return (
    callee.type === "MemberExpression" &&
    callee.property.type === "Identifier" &&
    IN_PLACE.includes(callee.property.name)
  );
}

function find(type: ts.Type, checker: ts.TypeChecker, seen = new Set<ts.Type>()): Found | undefined {
  for (const member of membersOf(type, checker)) {
    if (seen.has(member)) continue;
    seen.add(member);
    // Of our types, only the two kinds of Result have this method.
    const home = homeOf(member.getProperty("orThrow"));
    if (home) return { home, form: member.getProperty("then") ? "AsyncResult" : "Result" };

    const isArray = checker.isArrayType(member) || checker.isTupleType(member);
    const content = isArray
      ? member.getNumberIndexType()
      : member.getProperty("then") && checker.getAwaitedType(member);
    const inner = content && find(content, checker, seen);
    if (inner) {
      return {
        home: inner.home,
        form: isArray || inner.form === "array of Results" ? "array of Results" : "promise of a Result",
      };
    }
  }
  return undefined;
}

/** What to write before the expression, if it stands in a `?` body that can take it. */
function propagation(
  node: Expression,
  { home }: Found,
  ancestors: Node[],
  { checker, nodeOf }: Typed,
): string | undefined {
  const at = ancestors.findLastIndex(({ type }) => type.includes("Function"));
  const body = ancestors[at];
  if (body?.type !== "FunctionExpression" || !body.generator) return undefined;
  const forms = membersOf(checker.getTypeAtLocation(nodeOf(node)), checker).map(
    (each) => find(each, checker)?.form,
  );
  if (forms.some((each) => !each || each === "array of Results" || (each !== "Result" && !body.async))) {
    return undefined;
  }

  // A body is an argument of one of our functions, by itself or as a handler in an object.
  const call = ancestors
    .slice(0, at)
    .findLast(({ type }) => type !== "Property" && type !== "ObjectExpression");
  // The compiler's node for a call is a call.
  const callee =
    call?.type === "CallExpression"
      ? checker.getResolvedSignature(nodeOf(call) as ts.CallExpression)?.declaration
      : undefined;
  const file = callee?.getSourceFile().fileName;
  if (!file?.startsWith(home) || /function (gen|fn)Option\b/.test(callee?.getText() ?? "")) return undefined;
  return forms.includes("promise of a Result") ? "yield* await" : "yield*";
}
