import type { Rule } from "eslint";
import { homeOf, membersOf, typed } from "./typed.js";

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
    const { checker, nodeOf } = typed(context);
    // The schema above has checked it.
    const [options] = context.options as [{ expect?: boolean }?];
    const banned = ["unwrap", "unwrapErr", ...(options?.expect ? ["expect", "expectErr"] : [])];

    return {
      MemberExpression({ object, property, computed }): void {
        const name =
          property.type === "Literal"
            ? String(property.value)
            : property.type === "Identifier" && !computed
              ? property.name
              : "";
        if (!banned.includes(name)) return;
        const owners = membersOf(checker.getTypeAtLocation(nodeOf(object)), checker);
        if (owners.some((owner) => homeOf(owner.getProperty(name)))) {
          context.report({ node: property, messageId: "unwrap", data: { name } });
        }
      },
    };
  },
};
