// Which error classes of a program need a tag. The numbers of the compiler's kinds and flags change with its version,
// and a linter's parser does not say which it loaded, so nodes are known here by their parts.
import type ts from "typescript";

export interface UntaggedClass {
  /** Its own name, or that of the variable or property that it starts in. */
  readonly name: string | undefined;
  /** Why the name cannot simply become its tag. `wide` is a `_tag` that is there, but is no literal. */
  readonly obstacle: "wide" | "nameless" | "reserved" | "shared" | "taken" | undefined;
  /** The class and then its parents, the nearest first. */
  readonly lineage: readonly ts.Type[];
}

/** The tags that upshot itself acts on. A class may share any other with one of upshot's, since the types then show both. */
const RESERVED = ["_", "Context", "Panic", "Ok", "Err", "Some", "None", "MissingValue", "Rollback"];

/** What a file has that bears on tags. */
interface Outline {
  readonly subclasses: ts.ClassLikeDeclaration[];
  /** The `X` of each `_tag: "X"`, in a type or an object. */
  readonly tags: string[];
  /** Calls that start with a string, as `defineError("X")` does under any name. */
  readonly calls: { text: string; call: ts.Node }[];
}

/** A fix makes a new program, which shares all its other files with the last. */
const outlines = new WeakMap<ts.SourceFile, Outline>();

/**
 * The program's own Error classes that have no literal `_tag`. It leaves out parents: a class that is abstract, a
 * family, a mixin, or extended in the program. It also leaves out what is only declared.
 */
export function untaggedErrorClasses(program: ts.Program): Map<ts.ClassLikeDeclaration, UntaggedClass> {
  const checker = program.getTypeChecker();
  const isOwn = (file: ts.SourceFile): boolean =>
    !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
  const isError = ({ symbol }: ts.Type): boolean =>
    symbol?.name === "Error" &&
    (symbol.declarations ?? []).some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));

  const own = program.getSourceFiles().filter(isOwn).map(outlineOf);
  const errors = own
    .flatMap(({ subclasses }) => subclasses)
    .flatMap((node) => {
      const { symbol } = checker.getTypeAtLocation(node);
      if (symbol?.valueDeclaration !== node) return [];
      const type = checker.getDeclaredTypeOfSymbol(symbol);
      const lineage = lineageOf(type, checker);
      return lineage.some(isError) ? [{ node, type, lineage, name: nameOf(node) }] : [];
    });
  const written = errors.filter(({ node }) => !isAmbient(node));
  const parents = new Set(errors.flatMap(({ lineage }) => lineage.slice(1)));

  const counts = new Map<string | undefined, number>();
  for (const { name } of written) counts.set(name, (counts.get(name) ?? 0) + 1);

  const made = own
    .flatMap(({ calls }) => calls.filter(({ text }) => counts.has(text)))
    .flatMap(({ call }) => checker.getTypeAtLocation(call).getConstructSignatures())
    .map((signature) => signature.getReturnType());
  const taken = new Set([
    ...[...written.map(({ type }) => type), ...made].flatMap((type) => keysOf(type, checker)),
    ...own.flatMap(({ tags }) => tags),
  ]);

  function obstacleTo(name: string | undefined, type: ts.Type): UntaggedClass["obstacle"] {
    if (type.getProperty("_tag")) return "wide";
    if (name === undefined) return "nameless";
    if (RESERVED.includes(name)) return "reserved";
    if (counts.get(name) !== 1) return "shared";
    return taken.has(name) ? "taken" : undefined;
  }

  return new Map(
    written
      .filter(({ node, type }) => !parents.has(type) && !isAbstract(node, type, checker))
      .filter(({ type }) => !isTagged(type, checker))
      .map(({ node, type, name, lineage }) => [node, { name, obstacle: obstacleTo(name, type), lineage }]),
  );
}

function outlineOf(file: ts.SourceFile): Outline {
  const known = outlines.get(file);
  if (known) return known;
  const outline: Outline = { subclasses: [], tags: [], calls: [] };
  function visit(node: ts.Node): void {
    // Each of these parts is absent from a node of another kind.
    const parts = node as Partial<Pick<ts.ClassDeclaration, "heritageClauses">> &
      Partial<Pick<ts.PropertyDeclaration, "name" | "type" | "initializer">> &
      Partial<Pick<ts.CallExpression, "arguments">>;
    // So has an interface, which is told from a class by its symbol.
    if (parts.heritageClauses) outline.subclasses.push(node as ts.ClassLikeDeclaration);
    const tag = textOf(parts.name) === "_tag" ? stringIn(parts.type ?? parts.initializer) : undefined;
    if (tag) outline.tags.push(tag);
    const text = textOf(parts.arguments?.[0]);
    if (text) outline.calls.push({ text, call: node });
    node.forEachChild(visit);
  }
  visit(file);
  outlines.set(file, outline);
  return outline;
}

/** The text of a name or a literal. */
function textOf(node: ts.Node | undefined): string | undefined {
  return node && "text" in node ? String(node.text) : undefined;
}

function stringIn(node: ts.Node | undefined): string | undefined {
  return node && /^["'`]([^"'`]+)/.exec(node.getText())?.[1];
}

function nameOf(node: ts.ClassLikeDeclaration): string | undefined {
  // Only a declaration with a first value has these parts.
  const holder = node.parent as Partial<ts.VariableDeclaration>;
  const name = node.name?.text ?? (holder.initializer === node ? textOf(holder.name) : undefined);
  // A property may have any text for a name.
  return name && /^[\p{ID_Continue}$]+$/u.test(name) ? name : undefined;
}

function lineageOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  if (type.isIntersection()) return type.types.flatMap((each) => lineageOf(each, checker));
  // `Base<string>` is another type than the `Base<T>` that is declared.
  const declared = type.symbol && checker.getDeclaredTypeOfSymbol(type.symbol);
  if (!declared?.isClassOrInterface()) return [];
  return [declared, ...checker.getBaseTypes(declared).flatMap((base) => lineageOf(base, checker))];
}

function hasModifier(node: ts.Node, word: string): boolean {
  // A node that can have no modifiers lacks the property.
  return (node as ts.ClassDeclaration).modifiers?.some((each) => each.getText() === word) ?? false;
}

function isAmbient(node: ts.Node): boolean {
  if (!node.parent) return node.getSourceFile().isDeclarationFile;
  return hasModifier(node, "declare") || isAmbient(node.parent);
}

/** A family and a mixin are abstract in effect. A mixin's tag would also hide that of the class it is given. */
function isAbstract(node: ts.ClassLikeDeclaration, type: ts.Type, checker: ts.TypeChecker): boolean {
  const base = node.heritageClauses?.[0]?.types[0]?.expression;
  const isMixin = base !== undefined && checker.getTypeAtLocation(base).isTypeParameter();
  return isMixin || hasModifier(node, "abstract") || type.getProperty("~families") !== undefined;
}

function typeOf(owner: ts.Type, key: string, checker: ts.TypeChecker): ts.Type | undefined {
  const property = owner.getProperty(key);
  return property && checker.getTypeOfSymbol(property);
}

function isTagged(type: ts.Type, checker: ts.TypeChecker): boolean {
  const tag = typeOf(type, "_tag", checker);
  const text = checker.getStringType();
  return tag !== undefined && checker.isTypeAssignableTo(tag, text) && !checker.isTypeAssignableTo(text, tag);
}

/** The tags and families that select this error. */
function keysOf(type: ts.Type, checker: ts.TypeChecker): string[] {
  const tag = typeOf(type, "_tag", checker);
  const tags = tag?.isUnion() ? tag.types : [tag];
  const families = typeOf(type, "~families", checker)?.getProperties() ?? [];
  return [
    ...tags.flatMap((each) => (each?.isStringLiteral() ? each.value : [])),
    ...families.map(({ name }) => name),
  ];
}
