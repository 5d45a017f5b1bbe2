// A `return` cannot stand inside an expression. So each `yield*` moves out into statements before its own, and all
// that the expression would have evaluated earlier moves out ahead of it, into temporaries.
import { type Code, type Source, type Span, joined, js } from "./output.js";
import { type Node, type NodeOf, Unsupported, isFunction, isWrapper, unwrapped, yields } from "./syntax.js";

/** What lowering needs to know of the body it is in. */
export interface Body {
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

  constructor(private readonly body: Body) {}

  /** What is left of an expression once `before` has run. */
  lower(node: Node): Code {
    if (!yields(node)) return this.body.source.copy(node);
    if (isWrapper(node)) return this.#inOrder(node, [node.expression]);
    switch (node.type) {
      case "YieldExpression": {
        if (!node.delegate || !node.argument) throw new Unsupported("it has a yield without a star");
        const name = this.#keep(this.lower(node.argument));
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
        return this.#inOrder(node, node.expressions, (part) => this.#keep(["`${", this.lower(part), "}`"]));
      case "ObjectExpression":
        return this.#inOrder(node, node.properties, (part) => this.#settleProperty(part));
      case "Property":
        return this.#inOrder(node, node.computed ? [node.key, node.value] : [node.value], (key) =>
          this.#settleKey(key),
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
          ? this.#unless(node.operator, this.lower(node.left), node.right)
          : this.#inOrder(node, [node.left]);
      case "ConditionalExpression": {
        const [name, test] = [this.body.temporary(), this.lower(node.test)];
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

  #keep(value: Code): string {
    const name = this.body.temporary();
    this.before.push(js`${name} = (${value}); `);
    return name;
  }

  /** Lowers the last part that yields, after settling each one before it. */
  #inOrder(node: Node, parts: readonly Node[], settle = (part: Node): Code => this.#settle(part)): Code {
    return this.body.source.copy(node, this.#changes(parts, settle));
  }

  #changes(parts: readonly Node[], settle: (part: Node) => Code): [Span, Code][] {
    const last = parts.findLastIndex(yields);
    return parts
      .slice(0, last + 1)
      .map((part, index) => [part, index < last ? settle(part) : this.lower(part)]);
  }

  /** Evaluates a part now, and gives code that stands for it later. */
  #settle(part: Node): Code {
    const inner = unwrapped(part);
    if (
      isFunction(inner) ||
      inner.type === "Literal" ||
      inner.type === "PrivateIdentifier" ||
      this.body.isConstant(inner)
    ) {
      return this.lower(part);
    }
    if (part.type === "SpreadElement") return `...${this.#keep(js`[${this.lower(part)}]`)}`;
    return ` ${this.#keep(this.#anonymous(part))} `;
  }

  /** A function or class takes the name of what it is assigned to, and must not take a temporary's. */
  #anonymous(node: Node): Code {
    const inner = unwrapped(node);
    return isFunction(inner) || inner.type === "ClassExpression"
      ? js`${this.body.$}same(${this.lower(node)})`
      : this.lower(node);
  }

  #settleKey(key: Node): Code {
    return this.#keep(js`${this.body.$}key((${this.lower(key)}))`);
  }

  #settleProperty(part: Node): Code {
    if (part.type !== "Property") return `...${this.#keep(js`{ ${this.lower(part)} }`)}`;
    if (unwrapped(part.value).type === "ClassExpression") {
      throw new Unsupported("it has a class before a yield* in an object");
    }
    if (part.shorthand && part.key.type === "Identifier") {
      return js`["${part.key.name}"]: ${this.#settle(part.value)}`;
    }
    const key: [Span, Code][] = part.computed ? [[part.key, this.#settleKey(part.key)]] : [];
    return this.body.source.copy(part, [...key, [part.value, this.#settle(part.value)]]);
  }

  #call(node: NodeOf<"CallExpression">): Code {
    const callee = unwrapped(node.callee);
    if (callee.type === "ChainExpression") throw new Unsupported("it calls an optional chain in parentheses");
    if (callee.type !== "MemberExpression" || !node.arguments.some(yields) || this.body.isConstant(callee)) {
      return this.#inOrder(node, [node.callee, ...node.arguments]);
    }
    // The method is read before the arguments are, and still needs its object as `this`.
    const self = this.#keep(this.lower(callee.object));
    const key = this.lower(callee.property);
    const method = this.#keep(callee.computed ? js`${self}[${key}]` : js`${self}.${key}`);
    const changes = new Map(this.#changes(node.arguments, (part) => this.#settle(part)));
    const args = node.arguments.map((part) => changes.get(part) ?? this.lower(part));
    // The new call stands where the old one's parenthesis did, which keeps its stack frame on that line.
    const apply = { start: node.callee.end, end: node.callee.end + 1, text: " globalThis.Reflect.apply(" };
    return js`${apply}${method}, ${self}, [${joined(args, ", ")}])`;
  }

  #assignment(node: NodeOf<"AssignmentExpression">): Code {
    const left = unwrapped(node.left);
    if (left.type !== "MemberExpression" && yields(left)) {
      throw new Unsupported("it has a yield* in a pattern");
    }
    if (!yields(node.right)) return this.#inOrder(node, [node.left]);
    if (left.type !== "MemberExpression" && node.operator === "=") return this.#inOrder(node, [node.right]);

    const textOf = ({ start, end }: Span): string => this.body.source.text.slice(start, end);
    let target = textOf(left);
    if (left.type === "MemberExpression") {
      const object = this.#keep(this.lower(left.object));
      target = left.computed
        ? `${object}[${this.#keep(this.lower(left.property))}]`
        : `${object}.${textOf(left.property)}`;
    }
    const operator = node.operator.slice(0, -1);
    if (operator === "&&" || operator === "||" || operator === "??") {
      return this.#unless(operator, target, node.right, `${target} = `);
    }
    const old = operator && `${this.#keep(target)} ${operator}`;
    return js` ${target} = ${old} (${this.lower(node.right)})`;
  }

  /** A short circuit: the right side runs only if the left does not decide. */
  #unless(operator: "&&" | "||" | "??", left: Code, right: Node, assignment = ""): Code {
    const name = this.#keep(left);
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
  return links
    .slice(first)
    .some((each) =>
      each.type === "CallExpression"
        ? each.arguments.some(yields)
        : each.type === "MemberExpression" && yields(each.property),
    );
}

function baseOf(link: Node): Node | undefined {
  if (link.type === "CallExpression") return link.callee;
  return link.type === "MemberExpression"
    ? link.object
    : link.type === "TSNonNullExpression"
      ? link.expression
      : undefined;
}
