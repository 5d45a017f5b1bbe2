import type { Rule, SourceCode } from "eslint";
import type { Node } from "estree";
import type ts from "typescript";
import { memberName, parentOf, wrappedIn } from "./syntax.js";
import { type Typed, propertyOf, typed, typesOf } from "./typed.js";

/** These methods look their argument up among tags. */
const LOOK_UPS = ["includes", "has", "indexOf", "get"];

export const noWrappedCheck: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: {
      description:
        "Disallow a check of `_tag` or `instanceof` that a `Context` around the error would defeat",
    },
    schema: [],
    messages: {
      wrapped:
        "This error may be inside a `Context`, where {{check}} would miss it. Use `note` in place of `context`, or check it with `matchError`.",
    },
  },

  create(context) {
    const types = typed(context);
    const { checker } = types;

    /** `tag` reads the `_tag` of an error that has one of these types. */
    function checkTag(tag: Node, owners: ts.Type[]): void {
      const wrapped = wrappedAmong(owners, checker);
      const sought = wrapped.length > 0 ? soughtWith(tag, types) : [];
      if (sought.includes("Context")) return;
      const mayMiss = (error: ts.Type): boolean => {
        const tags = tagsOf(error, checker);
        return sought.some((each) => each === undefined || tags.includes(undefined) || tags.includes(each));
      };
      if (wrapped.some(mayMiss)) {
        context.report({ node: tag, messageId: "wrapped", data: { check: "`_tag`" } });
      }
    }

    return {
      MemberExpression(node): void {
        if (memberName(node) === "_tag") checkTag(node, typesOf(node.object, types));
      },
      Property(node): void {
        const pattern = parentOf(node);
        const isTag = node.key.type === "Identifier" && node.key.name === "_tag";
        if (!isTag || pattern?.type !== "ObjectPattern") return;
        for (const read of readsOf(node.value, context.sourceCode)) checkTag(read, typesOf(pattern, types));
      },
      BinaryExpression(node): void {
        if (node.operator !== "instanceof" || node.left.type === "PrivateIdentifier") return;
        const wrapped = wrappedAmong(typesOf(node.left, types), checker);
        if (
          wrapped.some((error) => instancesOf(node.right, types).some((type) => mayBe(error, type, checker)))
        ) {
          context.report({ node, messageId: "wrapped", data: { check: "`instanceof`" } });
        }
      },
    };
  },
};

/** A literal's text, and `undefined` for what may be any string. */
const textOf = (type: ts.Type): string | undefined => (type.isStringLiteral() ? type.value : undefined);

function tagsOf(error: ts.Type, checker: ts.TypeChecker): (string | undefined)[] {
  if (isAnything(error, checker)) return [undefined];
  return propertyOf(error, "_tag", checker).map(textOf);
}

function isAnything(type: ts.Type, checker: ts.TypeChecker): boolean {
  return type.isTypeParameter() || checker.isTypeAssignableTo(checker.getESSymbolType(), type);
}

/** The errors that these types hold inside any number of contexts. */
function wrappedAmong(types: ts.Type[], checker: ts.TypeChecker): ts.Type[] {
  const isContext = (type: ts.Type): boolean =>
    propertyOf(type, "_tag", checker).map(textOf).includes("Context");
  const found = new Set(types.filter(isContext));
  for (const type of found) {
    if (isContext(type)) for (const cause of propertyOf(type, "cause", checker)) found.add(cause);
  }
  return [...found].filter((type) => !isContext(type));
}

/** The tags that this one is compared with. It is none where the tag is only passed on, to a log for instance. */
function soughtWith(tag: Node, types: Typed): (string | undefined)[] {
  const parent = parentOf(tag);
  const tagsIn = (node: Node): (string | undefined)[] => typesOf(node, types).map(textOf);
  if (parent && wrappedIn(parent) === tag) return soughtWith(parent, types);
  switch (parent?.type) {
    case "BinaryExpression":
      // Only `in` can have a private name on its left.
      return /^[!=]==?$/.test(parent.operator)
        ? tagsIn(parent.left === tag ? parent.right : parent.left)
        : [];
    case "SwitchStatement":
      return parent.cases.flatMap(({ test }) => (test ? tagsIn(test) : []));
    case "CallExpression":
      return parent.arguments[0] === tag && LOOK_UPS.includes(memberName(parent.callee)) ? [undefined] : [];
    default:
      return [];
  }
}

/** Where a destructured name is read. */
function readsOf(name: Node, sourceCode: SourceCode): Node[] {
  let scope: ReturnType<SourceCode["getScope"]> | null = sourceCode.getScope(name);
  while (scope && name.type === "Identifier") {
    const variable = scope.set.get(name.name);
    // A JSX name is no expression.
    if (variable) {
      return variable.references.flatMap(({ identifier, init }) =>
        identifier.type === "Identifier" && !init ? identifier : [],
      );
    }
    scope = scope.upper;
  }
  return [];
}

/** What a class makes. A `Context` is itself an `Error` and an `Object`, so a check for one of those misses nothing. */
function instancesOf(constructor: Node, types: Typed): ts.Type[] {
  const made = typesOf(constructor, types).flatMap((type) => type.getConstructSignatures().slice(0, 1));
  return made
    .map((each) => each.getReturnType())
    .filter((type) => !["Error", "Object", "Context"].includes(type.symbol?.name));
}

function mayBe(error: ts.Type, instance: ts.Type, checker: ts.TypeChecker): boolean {
  if (isAnything(error, checker) || checker.isTypeAssignableTo(instance, error)) return true;
  // By shape, every error is a `RangeError`. A tag or a family tells for sure.
  const isTagged = instance.getProperty("_tag") !== undefined;
  return checker.isTypeAssignableTo(error, instance) && (isTagged || !error.getProperty("_tag"));
}
