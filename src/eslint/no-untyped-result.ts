import type { Rule } from "eslint";
import type { CallExpression, Node } from "estree";
import type ts from "typescript";
import { fileOf, isObserver, isSender } from "./callees.js";
import { homeOf, typed, typesOf, unionMembersOf } from "./typed.js";

interface Held {
  readonly kind: "a Result" | "an AsyncResult" | "an Option";
  readonly home: string;
  readonly isInside: boolean;
}

export const noUntypedResult: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Disallow passing a Result or an Option where its type is lost" },
    schema: [],
    messages: {
      untyped:
        "This {{verb}} {{kind}}, and its type is lost here, so {{failure}} would pass for a value. Handle it first, with `match` or `unwrapOr`.",
    },
  },

  create(context) {
    const types = typed(context);
    const { checker } = types;

    /** The signature that is called, if it loses the type of the argument at this position. */
    function loserOf(call: CallExpression, position: number): ts.Signature | undefined {
      // The compiler's node for a call is a call.
      const node = types.nodeOf(call) as ts.CallExpression | undefined;
      const signature = node && checker.getResolvedSignature(node);
      // A type guard finds out a type, and loses none.
      if (!signature || checker.getTypePredicateOfSignature(signature)) return undefined;
      const isLost = signature.declaration
        ? isUntyped(signature.getTypeParameterAtPosition(position), checker)
        : typesOf(call.callee, types).includes(checker.getAnyType());
      return isLost || (position === 0 && isSender(call.callee, signature)) ? signature : undefined;
    }

    function check(call: CallExpression): void {
      for (const [position, argument] of call.arguments.entries()) {
        for (const node of partsOf(argument)) {
          const held = heldIn(typesOf(node, types), checker);
          const loser = held && loserOf(call, position);
          if (!loser || fileOf(loser).startsWith(held.home) || isObserver(call.callee, types)) continue;
          const { kind, isInside } = held;
          const data = {
            kind,
            verb: isInside ? "holds" : "is",
            failure: kind === "an Option" ? "a None" : "an Err",
          };
          context.report({ node, messageId: "untyped", data });
        }
      }
    }

    return { CallExpression: check, NewExpression: check };
  },
};

/** Whether it is `any` or `unknown`. No type that is meant for a Result takes both of these too. */
function isUntyped(type: ts.Type, checker: ts.TypeChecker): boolean {
  return [checker.getESSymbolType(), checker.getUndefinedType()].every((each) =>
    checker.isTypeAssignableTo(each, type),
  );
}

/** The expressions that a literal is made of. One `any` among them would hide the others in the type of the whole. */
function partsOf(node: Node): Node[] {
  switch (node.type) {
    case "ObjectExpression":
      return node.properties.flatMap(partsOf);
    case "ArrayExpression":
      return node.elements.flatMap((element) => (element ? partsOf(element) : []));
    case "Property":
      return partsOf(node.value);
    case "SpreadElement":
      return partsOf(node.argument);
    case "ConditionalExpression":
      return [node.consequent, node.alternate].flatMap(partsOf);
    case "Literal":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return [];
    default:
      return [node];
  }
}

function heldIn(types: ts.Type[], checker: ts.TypeChecker, seen = new Set<ts.Type>()): Held | undefined {
  for (const type of types.flatMap((each) => unionMembersOf(each, checker))) {
    if (seen.has(type)) continue;
    seen.add(type);
    const home = homeOf(type.getProperty("unwrapOr"));
    if (home) {
      const kind = type.getProperty("isSome")
        ? "an Option"
        : type.getProperty("then")
          ? "an AsyncResult"
          : "a Result";
      return { kind, home, isInside: false };
    }
    const inner = heldIn(contentsOf(type, checker), checker, seen);
    if (inner) return { ...inner, isInside: true };
  }
  return undefined;
}

/** What an array, a promise or an object that was written as a literal holds. */
function contentsOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  if (type.symbol?.name === "__object") {
    return type.getProperties().map((each) => checker.getTypeOfSymbol(each));
  }
  const isArray = checker.isArrayType(type) || checker.isTupleType(type);
  const content = isArray
    ? type.getNumberIndexType()
    : type.getProperty("then") && checker.getAwaitedType(type);
  return content ? [content] : [];
}
