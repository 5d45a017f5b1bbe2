// What a name refers to: enough scope analysis to tell our `Result.fn` from anything else so called.
import { type Node, type NodeOf, childrenOf, isFunction, skipWrappers } from "./syntax.js";

const PACKAGE = "upshot";
/** The path of the package's namespace itself, where `Result.fn` is the path of an export. */
const NAMESPACE = "";

type Names = ReadonlyMap<string, Node>;

export class Scopes {
  readonly #parents = new Map<Node, Node>();
  readonly #names = new Map<Node, Names>();
  readonly #variables = new Map<Node, Names>();

  constructor(program: Node) {
    this.#linkChildren(program);
  }

  #linkChildren(parent: Node): void {
    for (const child of childrenOf(parent)) {
      this.#parents.set(child, parent);
      this.#linkChildren(child);
    }
  }

  /** Every node, the inner ones before those that hold them. */
  get nodes(): Node[] {
    return [...this.#parents.keys()].reverse();
  }

  /** The export that an expression stands for, such as `Result.fn`, through imports and constant aliases. */
  exportOf(expression: Node, seen = new Set<Node>()): string | undefined {
    const node = skipWrappers(expression);
    if (seen.has(node)) return undefined;
    seen.add(node);
    if (node.type === "MemberExpression") {
      return member(this.exportOf(node.object, seen), node.property, node.computed);
    }
    if (node.type !== "Identifier") return undefined;
    const binding = this.bindingOf(node);
    return binding && this.#boundTo(binding, seen);
  }

  #boundTo(target: Node, seen: Set<Node>): string | undefined {
    const holder = this.#parents.get(target);
    const outer = holder && this.#parents.get(holder);
    if (outer?.type === "ImportDeclaration" && outer.source.value === PACKAGE) {
      if (holder?.type === "ImportSpecifier") return member(NAMESPACE, holder.imported, false);
      return holder?.type === "ImportNamespaceSpecifier" ? NAMESPACE : undefined;
    }
    if (
      holder?.type === "VariableDeclarator" &&
      outer?.type === "VariableDeclaration" &&
      outer.kind === "const"
    ) {
      return holder.init ? this.exportOf(holder.init, seen) : undefined;
    }
    return holder?.type === "Property" && outer
      ? member(this.#boundTo(outer, seen), holder.key, holder.computed)
      : undefined;
  }

  /** The identifier that declares a name. */
  bindingOf(reference: NodeOf<"Identifier">): Node | undefined {
    let inner: Node = reference;
    for (let scope = this.#parents.get(inner); scope; scope = this.#parents.get(scope)) {
      const binding = this.#lookUp(reference.name, scope, inner);
      if (binding) return binding;
      inner = scope;
    }
    return undefined;
  }

  /** What `scope` declares under a name, as seen from its child `inner`. */
  #lookUp(name: string, scope: Node, inner: Node): Node | undefined {
    // A function's variables are not in scope in its parameters, nor a switch's in what it switches on.
    if (scope.type === "SwitchStatement" && inner === scope.discriminant) return undefined;
    if (isFunction(scope) && inner === scope.body) {
      const variable = this.#declared(this.#variables, inner, hoisted).get(name);
      if (variable) return variable;
    }
    return this.#declared(this.#names, scope, declaredIn).get(name);
  }

  #declared(cache: Map<Node, Names>, scope: Node, find: (scope: Node) => Node[]): Names {
    const names =
      cache.get(scope) ??
      new Map(find(scope).map((each) => [each.type === "Identifier" ? each.name : "", each]));
    cache.set(scope, names);
    return names;
  }
}

function member(owner: string | undefined, key: Node, computed: boolean): string | undefined {
  const name = nameOf(key, computed);
  if (owner === undefined || name === undefined) return undefined;
  return owner === NAMESPACE ? name : `${owner}.${name}`;
}

function nameOf(key: Node, computed: boolean): string | undefined {
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** The identifiers that a node declares for what is inside it. */
function declaredIn(scope: Node): Node[] {
  if (isFunction(scope)) {
    return [...bound(scope.type === "FunctionExpression" ? scope.id : null), ...scope.params.flatMap(bound)];
  }
  switch (scope.type) {
    case "CatchClause":
      return bound(scope.param);
    case "ClassExpression":
      return bound(scope.id);
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(declaredBy));
    case "Program":
    case "StaticBlock":
    case "TSModuleBlock":
      return [...childrenOf(scope).flatMap(declaredBy), ...hoisted(scope)];
    default:
      return childrenOf(scope).flatMap(declaredBy);
  }
}

function declaredBy(statement: Node): Node[] {
  switch (statement.type) {
    case "VariableDeclaration":
      return statement.declarations.flatMap(({ id }) => bound(id));
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => local);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return statement.declaration ? declaredBy(statement.declaration) : [];
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
    case "TSImportEqualsDeclaration":
      return bound(statement.id);
    default:
      return [];
  }
}

/** The identifiers that `var` declares in a node, outside any nested function. */
function hoisted(node: Node): Node[] {
  if (isFunction(node)) return [];
  const own = node.type === "VariableDeclaration" && node.kind === "var" ? declaredBy(node) : [];
  return [...own, ...childrenOf(node).flatMap(hoisted)];
}

/** The identifiers in a binding pattern. */
function bound(pattern: Node | null): Node[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap(bound);
    case "ArrayPattern":
      return pattern.elements.flatMap(bound);
    case "Property":
      return bound(pattern.value);
    case "AssignmentPattern":
      return bound(pattern.left);
    case "RestElement":
      return bound(pattern.argument);
    case "TSParameterProperty":
      return bound(pattern.parameter);
    default:
      return [];
  }
}
