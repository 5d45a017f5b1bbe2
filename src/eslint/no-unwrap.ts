import type { Rule } from "eslint";
import { memberName } from "./syntax.js";
import { homeOf, mayPanic, typed, typesOf } from "./typed.js";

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
