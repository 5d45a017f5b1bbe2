// What a file's names mean in neverthrow, and what to call upshot's at each place without meeting one of the file's own.
import type { Node, SourceFile, Symbol, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { type Api, HOMES, apiOfSymbol, isApi, staticOf } from "../neverthrow.js";
import { isReference, memberOf } from "../syntax/tree.js";
import { type Binding, type Imports, type NamedImport, importsOf } from "./bindings.js";
import { entryPointOf, exportOf, moduleOf, offers, survives } from "./modules.js";

/** A name that the file has to import. */
export interface Need {
  readonly name: string;
  readonly local: string;
  /** The import that it joins. Without one, it gets a statement of its own. */
  readonly into: NamedImport | undefined;
  readonly isValue: boolean;
}

/** What to call an export where the file uses its name for something else. */
const SECOND_NAMES: Partial<Record<string, string>> = {
  ok: "toOk",
  err: "toErr",
  AsyncResult: "ResultAsync",
  Result: "UpshotResult",
};

/** The export of upshot that a binding stands for after the rewrite. */
function meaningOf({ api, imported, local }: Binding, from: NamedImport): string | undefined {
  if (!api) return from.specifier === entryPointOf(imported) ? imported : undefined;
  return survives(api, imported) || survives(api, local) ? HOMES[api] : undefined;
}

export class Scope {
  readonly imports: Imports;
  readonly needs: Need[] = [];
  private readonly bindings = new Map<Node, { binding: Binding; from: NamedImport }>();
  /** Only identifiers with these texts are worth a question to the checker. */
  private readonly locals = new Set<string>();

  constructor(
    source: SourceFile,
    private readonly checker: TypeChecker,
  ) {
    this.imports = importsOf(source, checker);
    for (const from of this.imports.named) {
      for (const binding of from.bindings) {
        this.bindings.set(binding.node, { binding, from });
        if (binding.api) this.locals.add(binding.local);
      }
    }
  }

  /** What an identifier, or a path such as `nt.ResultAsync.combine`, is in neverthrow. */
  apiOf(node: Node): Api | undefined {
    if (ts.isIdentifier(node)) {
      if (!this.locals.has(node.text) || !isReference(node)) return undefined;
      return this.bindingOf(this.symbolOf(node))?.api;
    }
    if (ts.isParenthesizedExpression(node)) return this.apiOf(node.expression);
    const member = memberOf(node);
    if (!member) return undefined;

    const { owner, name } = member;
    const isNamespace = this.imports.namespaces.some(
      (each) => ts.isIdentifier(owner) && each.name.text === owner.text,
    );
    if (!isApi(name.text) && !isNamespace) return undefined;
    const module = moduleOf(owner, this.checker);
    if (module) return exportOf(module, name.text, this.checker);
    return (
      staticOf(this.apiOf(owner), name.text) ??
      apiOfSymbol(this.checker.getSymbolAtLocation(name), this.checker)
    );
  }

  /** Whether a reference to neverthrow is right for upshot as it stands. */
  isKept(reference: Node): boolean {
    const api = this.apiOf(reference);
    const name = memberOf(reference)?.name.text ?? reference.getText();
    return api !== undefined && survives(api, name);
  }

  /** How to write one of upshot's values at `site`. */
  value(name: string, site: Node): string {
    return this.spell(name, site, true);
  }

  /** How to write one of upshot's types at `site`. */
  type(name: string, site: Node): string {
    return this.spell(name, site, false);
  }

  /** Whether a new top-level name would be the one that `site` sees. */
  isFree(local: string, site: Node): boolean {
    const symbol = this.lookUp(local, site);
    if (!symbol) return true;
    const entry = symbol.declarations?.length === 1 ? this.entryOf(symbol) : undefined;
    // A name that is imported from neverthrow, and is about to go, is free too.
    return entry?.binding.api !== undefined && meaningOf(entry.binding, entry.from) === undefined;
  }

  /** Whether a binding stays in its import. One for a type gives way when the value is needed. */
  isRetained(binding: Binding, from: NamedImport): boolean {
    const isReplaced = binding.isTypeOnly && this.needs.some(({ local }) => local === binding.local);
    return !isReplaced && (!binding.api || meaningOf(binding, from) !== undefined);
  }

  private spell(name: string, site: Node, isValue: boolean): string {
    const qualifier = this.qualifierOf(site, name, isValue);
    if (qualifier) return `${qualifier}.${name}`;

    for (const binding of this.bindingsFor(name, site)) {
      if (!isValue || !binding.isTypeOnly) return binding.local;
      if (binding.imported === name) return this.need(name, binding.local, site, true);
    }

    const namespace = !this.importFor(name, site, isValue) && this.namespaceFor(name, site, isValue);
    if (namespace) return `${namespace}.${name}`;

    const second = SECOND_NAMES[name] ?? `Upshot${name}`;
    let local = this.isFree(name, site) ? name : second;
    for (let n = 2; !this.isFree(local, site); n++) local = `${second}${n}`;
    return this.need(name, local, site, isValue);
  }

  /** The bindings that will stand for this name, and that `site` can see. */
  private bindingsFor(name: string, site: Node): Binding[] {
    return [...this.bindings.values()]
      .filter(({ binding, from }) => meaningOf(binding, from) === name)
      .map(({ binding }) => binding)
      .filter((binding) => this.bindingOf(this.lookUp(binding.local, site)) === binding);
  }

  private namespaceFor(name: string, site: Node, isValue: boolean): string | undefined {
    const found = this.imports.namespaces.find(({ name: local, module, isTypeOnly }) => {
      const isVisible = this.lookUp(local.text, site) === this.checker.getSymbolAtLocation(local);
      const isUsable = isValue ? !isTypeOnly : !ts.isVariableDeclaration(local.parent);
      return isVisible && isUsable && offers(module, name, isValue, this.checker);
    });
    return found?.name.text;
  }

  /** The `nt` of `nt.ResultAsync.combine`, if it will have this name too. */
  private qualifierOf(site: Node, name: string, isValue: boolean): string | undefined {
    const owner = memberOf(site)?.owner;
    if (!owner || !this.apiOf(site)) return undefined;
    const module = moduleOf(owner, this.checker);
    if (!module) return this.qualifierOf(owner, name, isValue);
    if (!offers(module, name, isValue, this.checker)) return undefined;
    return owner.getText().replace(/(["'`])neverthrow(\/[^"'`]*)?\1/g, "$1upshot$1");
  }

  private need(name: string, local: string, site: Node, isValue: boolean): string {
    const into = this.importFor(name, site, isValue);
    const isSame = (need: Need): boolean => need.local === local && blockOf(need.into) === blockOf(into);
    const known = this.needs.find(isSame);
    if (known && (known.isValue || !isValue)) return local;
    if (known) this.needs.splice(this.needs.indexOf(known), 1);
    this.needs.push({ name, local, into, isValue });
    return local;
  }

  /** The innermost import that `site` can see and that can give the name. */
  private importFor(name: string, site: Node, isValue: boolean): NamedImport | undefined {
    const candidates = this.imports.named.filter((from) => {
      const { module, statement, specifier, bindings, isTypeOnly } = from;
      const isUsable = isValue ? !isTypeOnly : ts.isImportDeclaration(statement);
      if (!isUsable || !ts.findAncestor(site, (node) => node === statement.parent)) return false;
      if (specifier === entryPointOf(name)) return true;
      return module && bindings.some(({ api }) => api) && offers(module, name, isValue, this.checker);
    });
    const innermost = Math.max(...candidates.map(({ statement }) => statement.parent.pos));
    const nearest = candidates.filter(({ statement }) => statement.parent.pos === innermost);
    return (
      nearest.find(({ bindings }) => bindings.some(({ api }) => api && HOMES[api] === name)) ?? nearest[0]
    );
  }

  private lookUp(name: string, site: Node): Symbol | undefined {
    const { Value, Type, Namespace, Alias } = ts.SymbolFlags;
    return this.checker.resolveName(name, site, Value | Type | Namespace | Alias, false);
  }

  private symbolOf(identifier: Node): Symbol | undefined {
    const { parent } = identifier;
    if (ts.isShorthandPropertyAssignment(parent)) {
      return this.checker.getShorthandAssignmentValueSymbol(parent);
    }
    if (ts.isExportSpecifier(parent)) return this.checker.getExportSpecifierLocalTargetSymbol(parent);
    return this.checker.getSymbolAtLocation(identifier);
  }

  private entryOf(symbol: Symbol | undefined): { binding: Binding; from: NamedImport } | undefined {
    return symbol?.declarations?.map((declaration) => this.bindings.get(declaration)).find(Boolean);
  }

  private bindingOf(symbol: Symbol | undefined): Binding | undefined {
    return this.entryOf(symbol)?.binding;
  }
}

/** The block that an import's names belong to, or undefined for the whole file. */
function blockOf(from: NamedImport | undefined): Node | undefined {
  const block = from?.statement.parent;
  return block && !ts.isSourceFile(block) ? block : undefined;
}
