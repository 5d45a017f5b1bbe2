import type { Rule } from "eslint";
import type { Expression, Node } from "estree";
import type ts from "typescript";
import { type Ignorer, ignorerOf, isGiven, isRemoved, returnsGiven } from "./ignored-callback.js";
import { functionAround, memberName, parentOf, wrappedIn } from "./syntax.js";
import { type Typed, homeOf, mayPanic, typed, typesOf, unionMembersOf } from "./typed.js";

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
      ignored:
        "`{{method}}` drops the {{form}} that its callback returns, and any error with it. Handle it in the callback, or drop it on purpose with `void`.",
      through:
        "`inspect` drops the {{form}} that its callback returns, and any error with it. Use `{{cure}}` to keep the value and pass the error on, or drop it on purpose with `void`.",
      propagate: "Propagate the error with `yield*`.",
    },
  },

  create(context) {
    const types = typed(context);

    function report(node: Expression): void {
      const members = typesOf(node, types).map((type) => find(type, types.checker));
      const found = members.find(Boolean);
      if (!found) return;
      const prefix = propagation(node, members, types);
      const fix: Rule.ReportFixer = (fixer) => {
        const text = `${prefix} ${context.sourceCode.getText(node)}`;
        return fixer.replaceText(node, parentOf(node)?.type === "ExpressionStatement" ? text : `(${text})`);
      };
      context.report({
        node,
        messageId: "unused",
        data: { form: found.form },
        suggest: prefix ? [{ messageId: "propagate", fix }] : [],
      });
    }

    const dropped = (node: Expression): void => sourcesOf(node).forEach(report);

    function reportIgnored(
      node: Node,
      returned: ts.Type[],
      { method, owner }: Ignorer,
      isAsync = false,
    ): void {
      const form = returned.map((type) => fallibleFormOf(type, types.checker)).find(Boolean);
      if (!form) return;
      const isStep = method === "inspect" && owner !== "Option" && form !== "array of Results";
      const mustWait = owner === "Result" && (isAsync || form !== "Result");
      const cure = mustWait ? "toAsync().andThrough(check)" : "andThrough(check)";
      context.report({ node, messageId: isStep ? "through" : "ignored", data: { method, form, cure } });
    }

    function checkReturned(value: Expression): void {
      const callback = functionAround(value);
      const ignorer = callback && !callback.generator && ignorerOf(callback, types);
      if (!ignorer) return;
      for (const node of sourcesOf(value)) {
        if (isRemoved(node) || isGiven(node, callback, context.sourceCode)) continue;
        reportIgnored(node, typesOf(node, types), ignorer, callback.async);
      }
    }

    /** A callback that is not written in place is judged by its signature. */
    function checkPassed(callback: Node): void {
      const ignorer = !("params" in callback) && ignorerOf(callback, types);
      if (!ignorer) return;
      const returned = typesOf(callback, types)
        .flatMap((type) => type.getCallSignatures())
        .filter((signature) => !returnsGiven(signature, types.checker))
        .map((signature) => signature.getReturnType());
      reportIgnored(callback, returned, ignorer);
    }

    return {
      ExpressionStatement: (node) => dropped(node.expression),
      ReturnStatement({ argument }): void {
        if (argument) checkReturned(argument);
      },
      ArrowFunctionExpression({ body }): void {
        if (body.type !== "BlockStatement") checkReturned(body);
      },
      CallExpression: (node) => node.arguments.slice(0, 1).forEach(checkPassed),
      SequenceExpression: (node) => node.expressions.slice(0, -1).forEach(dropped),
      ForStatement({ init, update }): void {
        if (init && init.type !== "VariableDeclaration") dropped(init);
        if (update) dropped(update);
      },
    };
  },
};

/** What kind of Result it is, unless it is one that has no error to drop. */
function fallibleFormOf(type: ts.Type, checker: ts.TypeChecker): Found["form"] | undefined {
  const form = find(type, checker)?.form;
  return form && (form === "array of Results" || mayPanic(type, "unwrap", checker)) ? form : undefined;
}

/** Follows an expression whose value goes nowhere, down to the parts that make that value. */
function sourcesOf(node: Expression): Expression[] {
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(sourcesOf);
    case "LogicalExpression":
      // A variable on the left is only being tested.
      return (node.left.type === "CallExpression" ? [node.left, node.right] : [node.right]).flatMap(
        sourcesOf,
      );
    case "SequenceExpression":
      return node.expressions.slice(-1).flatMap(sourcesOf);
    default:
      return isStored(node) ? [] : [node];
  }
}

/** Whether the value, although it goes nowhere from here, is one that the expression keeps or was handed. */
function isStored(node: Node): boolean {
  if (node.type === "AwaitExpression") return isStored(node.argument);
  if (node.type === "ConditionalExpression") return isStored(node.consequent) && isStored(node.alternate);
  if (node.type === "CallExpression") return IN_PLACE.includes(memberName(node.callee));
  const inner = wrappedIn(node);
  return inner ? isStored(inner) : node.type === "AssignmentExpression";
}

function find(type: ts.Type, checker: ts.TypeChecker, seen = new Set<ts.Type>()): Found | undefined {
  for (const member of unionMembersOf(type, checker)) {
    if (seen.has(member)) continue;
    seen.add(member);
    // Of our types, only the two kinds of Result have this method.
    const home = homeOf(member.getProperty("orThrow"));
    if (home) return { home, form: member.getProperty("then") ? "AsyncResult" : "Result" };

    const isArray = checker.isArrayType(member) || checker.isTupleType(member);
    if (!isArray && !member.getProperty("then")) continue;
    const content = isArray ? member.getNumberIndexType() : checker.getAwaitedType(member);
    const inner = content && find(content, checker, seen);
    if (!inner) continue;
    const isMany = isArray || inner.form === "array of Results";
    return { home: inner.home, form: isMany ? "array of Results" : "promise of a Result" };
  }
  return undefined;
}

/** What to write before the expression, if it stands in a `?` body that can take each type that it may have. */
function propagation(node: Expression, members: (Found | undefined)[], types: Typed): string | undefined {
  const body = functionAround(node);
  if (body?.type !== "FunctionExpression" || !body.generator) return undefined;
  const allowed = body.async ? ["Result", "AsyncResult", "promise of a Result"] : ["Result"];
  const fits = members.every((each) => each && allowed.includes(each.form) && isBody(body, each.home, types));
  if (!fits) return undefined;
  return members.some((each) => each?.form === "promise of a Result") ? "yield* await" : "yield*";
}

/** A body is an argument of one of our functions, by itself or as a handler in an object. */
function isBody(node: Node, home: string, types: Typed): boolean {
  const parent = parentOf(node);
  if (parent?.type === "Property" || parent?.type === "ObjectExpression") return isBody(parent, home, types);
  if (parent?.type !== "CallExpression") return false;
  // The compiler's node for a call is a call.
  const call = types.nodeOf(parent) as ts.CallExpression | undefined;
  const callee = call && types.checker.getResolvedSignature(call)?.declaration;
  if (!callee?.getSourceFile().fileName.startsWith(home)) return false;
  // `Option.gen` and `Option.fn` take a body that propagates None, and so no Result.
  return !callee.getText().includes("OptionGenerator");
}
