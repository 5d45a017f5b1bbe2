import type { Rule } from "eslint";
import type ts from "typescript";
import { memberName } from "./syntax.js";
import { homeOf, propertyOf, typed, typesOf, unionMembersOf } from "./typed.js";

export const noUnwrap: Rule.RuleModule = {
  meta: {
    type: "suggestion",
    docs: { description: "Disallow the methods that turn a failure into a Panic" },
    schema: [{ type: "object", properties: { expect: { type: "boolean" } }, additionalProperties: false }],
    messages: {
      unwrap: "`{{name}}` panics on the other case. Handle it with `yield*`, `match` or `unwrapOr`.",
    },
  },

  create(context) {
    const types = typed(context);
    // The schema above has checked it.
    const [options] = context.options as [{ expect?: boolean }?];
    const banned = ["unwrap", "unwrapErr", ...(options?.expect ? ["expect", "expectErr"] : [])];

    return {
      MemberExpression(node): void {
        const name = memberName(node);
        if (!banned.includes(name)) return;
        const owners = typesOf(node.object, types).filter((owner) => homeOf(owner.getProperty(name)));
        if (owners.some((owner) => mayPanic(owner, name, types.checker))) {
          context.report({ node: node.property, messageId: "unwrap", data: { name } });
        }
      },
    };
  },
};

/** Whether the owner may be the variant that this method panics on. An `Err<never>` or an `Ok<never>` cannot exist. */
function mayPanic(owner: ts.Type, method: string, checker: ts.TypeChecker): boolean {
  const [wanted, otherContent] = method.endsWith("Err") ? [["Err"], "value"] : [["Ok", "Some"], "error"];
  const isWanted = (tag: ts.Type): boolean => tag.isStringLiteral() && wanted.includes(tag.value);
  const isNever = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, checker.getNeverType());
  return unionMembersOf(checker.getAwaitedType(owner) ?? owner, checker).some(
    (variant) =>
      !propertyOf(variant, "_tag", checker).every(isWanted) &&
      !propertyOf(variant, otherContent, checker).some(isNever),
  );
}
