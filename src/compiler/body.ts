// One call of `Result.fn`, `Result.gen`, `Option.fn` or `Option.gen`, as a plain function.
import { type Code, type Source, js } from "./output.js";
import { type Kind, SUCCESS } from "./prelude.js";
import type { Scopes } from "./scope.js";
import { type BodyContext, lowerStatement } from "./statements.js";
import { type Node, type NodeOf, Unsupported, childrenOf, contains, skipWrappers, yields } from "./syntax.js";

export interface FileContext {
  readonly source: Source;
  readonly scopes: Scopes;
  readonly $: string;
}

type GeneratorNode = NodeOf<"FunctionExpression"> & { readonly body: NodeOf<"BlockStatement"> };

const CONSTRUCTORS = { Result: ["ok", "err"], Option: ["some"] };

/** The first argument of `gen(this, body)`. */
export function selfOf({ arguments: [first, second] }: NodeOf<"CallExpression">): Node | undefined {
  if (!first || !second || first.type === "SpreadElement") return undefined;
  // A body around this call lowers its yields in the source, of which a compiled call is no longer part.
  if (yields(first)) throw new Unsupported("its first argument has a yield");
  return first;
}

export function generatorOf(args: readonly Node[], kind: Kind, { scopes }: FileContext): GeneratorNode {
  const generator = args.length === 1 && args[0] ? skipWrappers(args[0]) : undefined;
  if (generator?.type !== "FunctionExpression" || !generator.generator || !generator.body) {
    throw new Unsupported("it is not a function* written in the call");
  }
  if (generator.async && kind === "Option") throw new Unsupported("an Option body cannot be async");
  const inspect = (node: Node): void => {
    if (node.type === "Identifier" && node.name === "eval") throw new Unsupported("it uses eval");
    // Inside, the name is the generator function, and would become the compiled one.
    if (
      node.type === "Identifier" &&
      node !== generator.id &&
      node.name === generator.id?.name &&
      scopes.bindingOf(node) === generator.id
    ) {
      throw new Unsupported("it refers to itself by name");
    }
    childrenOf(node).forEach(inspect);
  };
  inspect(generator);
  // The checks above are what `GeneratorNode` says.
  return generator as GeneratorNode;
}

/** An expression for the function that `fn` would make of this generator. */
export function compileBody(generator: GeneratorNode, kind: Kind, { source, scopes, $ }: FileContext): Code {
  const { async, body: block } = generator;
  // Checking what a body returns may panic, and its own `catch` must not see that. With one, a wrapper does the check.
  const catchesThrows = contains(
    block,
    (node) =>
      node.type === "TryStatement" || (node.type === "VariableDeclaration" && node.kind.endsWith("using")),
  );
  const hasCleanup = catchesThrows || contains(block, ({ type }) => type === "ForOfStatement");
  const finish = (value: Code): Code =>
    catchesThrows ? js`return (${value});` : js`return ${$}finish${kind}((${value}));`;
  const suspended = `${$}suspended`;
  const temporaries = [suspended];

  const body: BodyContext = {
    source,
    $,
    temporary: () => {
      const name = `${$}${temporaries.length}`;
      temporaries.push(name);
      return name;
    },
    isConstant: (node) => scopes.exportOf(node) !== undefined,

    propagate(name, operand) {
      const failed = js`if (${name}._tag !== "${SUCCESS[kind]}") ${finish(name)} `;
      const unwrap = `${name} = ${name}.value; `;
      // The success is tested in place, where the engine learns its shape. Data that only looks like one has no methods.
      const isOther = `${name}?._tag !== "${SUCCESS[kind]}" || !${name}.unwrap`;

      if (!async) return js`if (${isOther}) { ${name} = ${$}step${kind}(${name}); ${failed}} ${unwrap}`;
      // The first `yield*` always hands control back to the caller, as it does in a generator. Later ones need not.
      const mayGoOn = skipWrappers(operand).type === "AwaitExpression" ? "true" : suspended;
      return js`if (!${mayGoOn} || !${$}isReady(${name})) ${name} = await ${$}stepAsync(${name}); ${suspended} = true; ${failed}${unwrap}`;
    },

    returning(value, argument) {
      const call = argument && skipWrappers(argument);
      const isConstructed =
        call?.type === "CallExpression" && CONSTRUCTORS[kind].includes(scopes.exportOf(call.callee) ?? "");
      // An async generator awaits what it returns, before it cleans up.
      const mustAwait = async && argument && (hasCleanup || !isConstructed);
      if (mustAwait) return finish(js`await (${value})`);
      return isConstructed ? js`return (${value});` : finish(value);
    },
  };

  const statements = source.copy(
    { start: block.start, end: block.end - 1 },
    block.body.map((each) => [each, lowerStatement(body, each)]),
  );
  const head = signatureOf(generator, source);
  const compiled = js`${async ? "async " : ""}function ${head}${statements}; ${finish("void 0")} var ${temporaries.join(", ")}; }`;
  if (async) return js`${$}wrap(${compiled}, ${$}${catchesThrows ? "finishPending" : "pending"})`;
  // A call, and not parentheses, which could join the line above if that has no semicolon.
  return catchesThrows ? js`${$}wrap(${compiled}, ${$}finish${kind})` : js`${$}same(${compiled})`;
}

/** All that stands between `function*` and the block. */
function signatureOf({ id, typeParameters, params, body }: GeneratorNode, source: Source): Code {
  const first = id ?? typeParameters;
  if (first) return source.copy({ start: first.start, end: body.start });
  return params[0] ? js`(${source.copy({ start: params[0].start, end: body.start })}` : "()";
}
