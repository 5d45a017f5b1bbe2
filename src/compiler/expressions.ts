// A `return` cannot stand inside an expression. So each `yield*` moves out into statements before its own, and all
// that the expression would have evaluated earlier moves out ahead of it, into temporaries.
import { type Code, type Source, type Span, joined, js } from "./output.js";
import {
  type Node,
  type NodeOf,
  Unsupported,
  isFunction,
  isWrapper,
  refuseYield,
  skipWrappers,
  yields,
} from "./syntax.js";

/** What lowering needs to know of the body it is in. */
export interface ExpressionContext {
  readonly source: Source;
  /** The prefix of every name that the compiler adds. */
  readonly $: string;
  temporary(): string;
  /** Statements that end the body if `name` holds a failure, and otherwise leave its value there. */
  propagate(name: string, operand: Node): Code;
  /** Whether reading this gives the same, with no effect, whenever it is done. */
  isConstant(node: Node): boolean;
}

/** Collects the statements that must run before the one being lowered. */
export class Hoister {
  readonly before: Code[] = [];

  constructor(private readonly body: ExpressionContext) {}

  /** What is left of an expression once `before` has run. */
  lower(node: Node): Code {
    if (!yields(node)) return this.body.source.copy(node);
    if (isWrapper(node)) return this.#inOrder(node, [node.expression]);
    switch (node.type) {
      case "YieldExpression": {
        if (!node.delegate || !node.argument) throw new Unsupported("it has a yield without a star");
        const name = this.#store(this.lower(node.argument));
        this.before.push(this.body.propagate(name, node.argument));
        // The space is for `return(yield* x)` and the like.
        return ` ${name}`;
      }
      case "AwaitExpression":
      case "UnaryExpression":
      case "UpdateExpression":
      case "SpreadElement":
        return this.#inOrder(node, [node.argument]);
      case "BinaryExpression":
        return this.#inOrder(node, [node.left, node.right]);
      case "SequenceExpression":
        return this.#inOrder(node, node.expressions);
      case "ArrayExpression":
        return this.#inOrder(
          node,
          node.elements.filter((element) => element !== null),
        );
      case "NewExpression":
        return this.#inOrder(node, [node.callee, ...node.arguments]);
      case "MemberExpression":
        return this.#inOrder(node, node.computed ? [node.object, node.property] : [node.object]);
      case "TemplateLiteral":
        return this.#inOrder(node, node.expressions, (part) => this.#store(["`${", this.lower(part), "}`"]));
      case "ObjectExpression":
        return this.#inOrder(node, node.properties, (part) => this.#spillProperty(part));
      case "Property":
        return this.#inOrder(node, node.computed ? [node.key, node.value] : [node.value], (key) =>
          this.#spillKey(key),
        );
      case "ChainExpression":
        if (mayBeSkipped(node.expression)) {
          throw new Unsupported("it has a yield* that an optional chain may skip");
        }
        return this.lower(node.expression);
      case "CallExpression":
        return this.#call(node);
      case "LogicalExpression":
        return yields(node.right)
          ? this.#shortCircuit(node.operator, this.lower(node.left), node.right)
          : this.#inOrder(node, [node.left]);
      case "ConditionalExpression": {
        const name = this.body.temporary();
        const test = this.lower(node.test);
        this.before.push(
          js`if (${test}) ${this.#branch(name, node.consequent)} else ${this.#branch(name, node.alternate)}`,
        );
        return ` ${name}`;
      }
      case "AssignmentExpression":
        return this.#assignment(node);
      default:
        throw new Unsupported(`it has a yield* inside a ${node.type}`);
    }
  }

  #store(value: Code): string {
    const name = this.body.temporary();
    this.before.push(js`${name} = (${value}); `);
    return name;
  }

  /** Lowers the last part that yields, after spilling each one before it. */
  #inOrder(node: Node, parts: readonly Node[], spill = (part: Node): Code => this.#spill(part)): Code {
    return this.body.source.copy(node, this.#changes(parts, spill));
  }

  #changes(parts: readonly Node[], spill: (part: Node) => Code): [Span, Code][] {
    const last = parts.findLastIndex(yields);
    return parts
      .slice(0, last + 1)
      .map((part, index) => [part, index < last ? spill(part) : this.lower(part)]);
  }

  /** Evaluates a part now, and gives code that stands for it later. */
  #spill(part: Node): Code {
    const inner = skipWrappers(part);
    if (
      isFunction(inner) ||
      inner.type === "Literal" ||
      inner.type === "PrivateIdentifier" ||
      this.body.isConstant(inner)
    ) {
      return this.lower(part);
    }
    if (part.type === "SpreadElement") return `...${this.#store(js`[${this.lower(part)}]`)}`;
    return ` ${this.#store(this.#anonymous(part))} `;
  }

  /** A function or class takes the name of what it is assigned to, and must not take a temporary's. */
  #anonymous(node: Node): Code {
    const inner = skipWrappers(node);
    return isFunction(inner) || inner.type === "ClassExpression"
      ? js`${this.body.$}same(${this.lower(node)})`
      : this.lower(node);
  }

  #spillKey(key: Node): Code {
    return this.#store(js`${this.body.$}key((${this.lower(key)}))`);
  }

  #spillProperty(part: Node): Code {
    if (part.type !== "Property") return `...${this.#store(js`{ ${this.lower(part)} }`)}`;
    if (skipWrappers(part.value).type === "ClassExpression") {
      throw new Unsupported("it has a class before a yield* in an object");
    }
    if (part.shorthand && part.key.type === "Identifier") {
      return js`["${part.key.name}"]: ${this.#spill(part.value)}`;
    }
    const key: [Span, Code][] = part.computed ? [[part.key, this.#spillKey(part.key)]] : [];
    return this.body.source.copy(part, [...key, [part.value, this.#spill(part.value)]]);
  }

  #call(node: NodeOf<"CallExpression">): Code {
    const callee = skipWrappers(node.callee);
    if (callee.type === "ChainExpression") throw new Unsupported("it calls an optional chain in parentheses");
    if (callee.type !== "MemberExpression" || !node.arguments.some(yields) || this.body.isConstant(callee)) {
      return this.#inOrder(node, [node.callee, ...node.arguments]);
    }
    // The method is read before the arguments are, and still needs its object as `this`.
    const self = this.#store(this.lower(callee.object));
    const key = this.lower(callee.property);
    const method = this.#store(callee.computed ? js`${self}[${key}]` : js`${self}.${key}`);
    const changes = new Map(this.#changes(node.arguments, (part) => this.#spill(part)));
    const args = node.arguments.map((part) => changes.get(part) ?? this.lower(part));
    // The new call stands where the old one's parenthesis did, which keeps its stack frame on that line.
    const apply = { start: node.callee.end, end: node.callee.end + 1, text: " globalThis.Reflect.apply(" };
    return js`${apply}${method}, ${self}, [${joined(args, ", ")}])`;
  }

  #assignment(node: NodeOf<"AssignmentExpression">): Code {
    const left = skipWrappers(node.left);
    if (left.type !== "MemberExpression") refuseYield(left, "a pattern");
    if (!yields(node.right)) return this.#inOrder(node, [node.left]);
    if (left.type !== "MemberExpression" && node.operator === "=") return this.#inOrder(node, [node.right]);

    const textOf = ({ start, end }: Span): string => this.body.source.text.slice(start, end);
    let target = textOf(left);
    if (left.type === "MemberExpression") {
      const object = this.#store(this.lower(left.object));
      target = left.computed
        ? `${object}[${this.#store(this.lower(left.property))}]`
        : `${object}.${textOf(left.property)}`;
    }
    const operator = node.operator.slice(0, -1);
    if (operator === "&&" || operator === "||" || operator === "??") {
      return this.#shortCircuit(operator, target, node.right, `${target} = `);
    }
    const old = operator && `${this.#store(target)} ${operator}`;
    return js` ${target} = ${old} (${this.lower(node.right)})`;
  }

  /** A short circuit: the right side runs only if the left does not decide. */
  #shortCircuit(operator: "&&" | "||" | "??", left: Code, right: Node, assignment = ""): Code {
    const name = this.#store(left);
    const test = { "&&": name, "||": `!${name}`, "??": `${name} === null || ${name} === void 0` }[operator];
    this.before.push(js`if (${test}) ${this.#branch(name, right, assignment)}`);
    return ` ${name}`;
  }

  #branch(name: string, node: Node, assignment = ""): Code {
    const inner = new Hoister(this.body);
    const value = inner.#anonymous(node);
    return js`{ ${inner.before}${name} = ${assignment}(${value}); } `;
  }
}

/** Whether a chain has a `yield*` after one of its `?.`. */
function mayBeSkipped(link: Node): boolean {
  const links: Node[] = [];
  for (let each: Node | undefined = link; each; each = baseOf(each)) links.unshift(each);
  const first = links.findIndex((each) => "optional" in each && each.optional);
  return links.slice(first).some((each) => {
    if (each.type === "CallExpression") return each.arguments.some(yields);
    return each.type === "MemberExpression" && yields(each.property);
  });
}

/** The link before this one in a chain. */
function baseOf(link: Node): Node | undefined {
  switch (link.type) {
    case "CallExpression":
      return link.callee;
    case "MemberExpression":
      return link.object;
    case "TSNonNullExpression":
      return link.expression;
    default:
      return undefined;
  }
}
