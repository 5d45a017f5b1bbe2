import { type ExpressionContext, Hoister } from "./expressions.js";
import { type Code, type Span, js } from "./output.js";
import { type Node, type NodeOf, Unsupported, contains, refuseYield, yields } from "./syntax.js";

export interface BodyContext extends ExpressionContext {
  /** The statement that returns `value`, which is the lowered `argument`. */
  returning(value: Code, argument: Node | null): Code;
}

/** A statement without `yield*`. `labels` are those that stood before it, which must stay next to a loop. */
export function lowerStatement(body: BodyContext, node: Node, labels = ""): Code {
  const { source } = body;
  if (!contains(node, ({ type }) => type === "YieldExpression" || type === "ReturnStatement")) {
    return [labels, source.copy(node)];
  }

  /** Lowers the expression that the statement starts with, and the statements inside it. */
  function rebuilt(head: Node | null, inner: readonly (Node | null)[] = []): Code {
    const hoister = new Hoister(body);
    const changes = inner.flatMap((child): [Span, Code][] =>
      child ? [[child, lowerStatement(body, child)]] : [],
    );
    const code = [labels, source.copy(node, head ? [[head, hoister.lower(head)], ...changes] : changes)];
    return hoister.before.length > 0 ? js`{ ${hoister.before}${code} }` : code;
  }

  switch (node.type) {
    case "ExpressionStatement": {
      const hoister = new Hoister(body);
      const rest = hoister.lower(node.expression);
      return js`${labels}{ ${hoister.before}(${rest}); }`;
    }
    case "ReturnStatement": {
      const hoister = new Hoister(body);
      const value = node.argument ? hoister.lower(node.argument) : "void 0";
      return js`${labels}{ ${hoister.before}${body.returning(value, node.argument)} }`;
    }
    case "VariableDeclaration":
      // Only a `var` can be all that an `if` or a loop holds, and only it outlives a block.
      return node.kind === "var" ? js`${labels}{ ${declarations(body, node)} }` : declarations(body, node);
    case "LabeledStatement":
      return lowerStatement(body, node.body, `${labels}${node.label.name}: `);
    case "ThrowStatement":
      return rebuilt(node.argument);
    case "BlockStatement":
      return rebuilt(null, node.body);
    case "IfStatement":
      return rebuilt(node.test, [node.consequent, node.alternate]);
    case "SwitchStatement":
      return rebuilt(node.discriminant, node.cases);
    case "SwitchCase":
      refuseYield(node.test, "a case label");
      return rebuilt(null, node.consequent);
    case "TryStatement":
      return rebuilt(null, [node.block, node.handler, node.finalizer]);
    case "CatchClause":
      refuseYield(node.param, "a pattern");
      return rebuilt(null, [node.body]);
    case "ForInStatement":
    case "ForOfStatement":
      refuseYield(node.left, "a pattern");
      return rebuilt(node.right, [node.body]);
    case "ForStatement":
      if ([node.init, node.test, node.update].some(yields)) return loop(body, node, labels);
      return rebuilt(null, [node.body]);
    case "WhileStatement":
    case "DoWhileStatement":
      return yields(node.test) ? loop(body, node, labels) : rebuilt(null, [node.body]);
    default:
      throw new Unsupported(`it has a yield* inside a ${node.type}`);
  }
}

/** One declaration for each variable, since a later one's `yield*` may read an earlier one. */
function declarations(body: BodyContext, { kind, declarations }: NodeOf<"VariableDeclaration">): Code {
  return declarations.map((declarator) => {
    refuseYield(declarator.id, "a pattern");
    const hoister = new Hoister(body);
    const code = body.source.copy(
      declarator,
      declarator.init ? [[declarator.init, hoister.lower(declarator.init)]] : [],
    );
    return js`${hoister.before}${kind} ${code}; `;
  });
}

/** Moves a loop's test and update to the top of its body, where `continue` still reaches them. */
function loop(
  body: BodyContext,
  node: NodeOf<"ForStatement" | "WhileStatement" | "DoWhileStatement">,
  labels: string,
): Code {
  const { init = null, update = null } = node.type === "ForStatement" ? node : {};
  const [first, ...others] = init?.type === "VariableDeclaration" ? init.declarations : [];
  if (others.some(yields) || yields(first?.id)) {
    throw new Unsupported("it has a yield* in a loop's later variable, or in a pattern");
  }

  function stage(part: Node | null, use: (value: Code) => Code): Code {
    const hoister = new Hoister(body);
    const value = part ? use(hoister.lower(part)) : "";
    return [hoister.before, value];
  }

  const hoister = new Hoister(body);
  const head = first ? first.init : init;
  const changes: [Span, Code][] = head ? [[head, hoister.lower(head)]] : [];
  const start = init ? body.source.copy(init, changes) : "";
  const again = body.temporary();
  const test = stage(node.test, (value) => js`if (!(${value})) break; `);
  const top =
    node.type === "DoWhileStatement"
      ? js`if (${again}) { ${test}} `
      : js`if (${again}) { ${stage(update, (value) => js`(${value}); `)}} ${test}`;
  return js`{ ${hoister.before}${again} = false; ${labels}for (${start}; ; ${again} = true) { ${top}${lowerStatement(body, node.body)} } }`;
}
