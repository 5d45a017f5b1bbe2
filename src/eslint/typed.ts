// What the rules ask of the type checker.
import type { Rule, SourceCode } from "eslint";
import type { Node } from "estree";
import type ts from "typescript";
import { ownProgram } from "./own-program.js";

export interface Typed {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The compiler's node for one of the linter's. */
  nodeOf(node: Node): ts.Node | undefined;
}

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: object): ts.Node };
}

/** The rules share the answer for one pass over a file. Oxlint has one SourceCode for all files, so the tree is the key. */
const answers = new WeakMap<SourceCode["ast"], Typed>();

export function typed(context: Rule.RuleContext): Typed {
  if (!context.sourceCode) throw new Error(`${context.id} needs ESLint 8.40 or later`);
  const { ast } = context.sourceCode;
  // ESLint leaves the type of these to each parser.
  const services = context.sourceCode.parserServices as Services | undefined;
  if (services?.program) {
    return {
      program: services.program,
      checker: services.program.getTypeChecker(),
      nodeOf: (node) => services.esTreeNodeToTSNodeMap.get(node),
    };
  }
  const answer = answers.get(ast) ?? withoutParser(context);
  answers.set(ast, answer);
  return answer;
}

/** Where typescript-eslint expects one pass and a fix brings a second, its program has the linted file alone. */
export function typedAcrossFiles(context: Rule.RuleContext): Typed {
  const types = typed(context);
  return types.program.getCompilerOptions().noResolve ? withoutParser(context) : types;
}

function withoutParser({ id, filename, sourceCode }: Rule.RuleContext): Typed {
  const own = ownProgram(filename, sourceCode.text);
  if (!own) {
    throw new Error(
      `${id} needs type information for ${filename}: put a tsconfig.json in its folder or above, ` +
        "or use the parser of typescript-eslint, with parserOptions.projectService",
    );
  }
  const { program } = own;
  return { program, checker: program.getTypeChecker(), nodeOf: ({ range }) => range && own.nodeAt(range) };
}

/** The types that an expression may have. */
export function typesOf(node: Node, { checker, nodeOf }: Typed): ts.Type[] {
  const found = nodeOf(node);
  return found ? unionMembersOf(checker.getTypeAtLocation(found), checker) : [];
}

/** The members of a union, or of a type parameter's constraint. */
export function unionMembersOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnion() ? known.types : [known];
}

/** The types that a property may have, and none if there is no such property. */
export function propertyOf(type: ts.Type, name: string, checker: ts.TypeChecker): ts.Type[] {
  const property = type.getProperty(name);
  return property ? unionMembersOf(checker.getTypeOfSymbol(property), checker) : [];
}

/** The folder of the installed copy that declares this method, if it is one of ours. */
export function homeOf(method: ts.Symbol | undefined): string | undefined {
  const files = method?.declarations?.map((each) => each.getSourceFile().fileName) ?? [];
  return files
    .map((file) => /^(.*\/)core\/(result|async-result|option)-methods\.(d\.)?ts$/.exec(file)?.[1])
    .find(Boolean);
}

/** Whether the owner may be the variant that this method panics on. An `Err<never>` or an `Ok<never>` cannot exist. */
export function mayPanic(owner: ts.Type, method: string, checker: ts.TypeChecker): boolean {
  const [wanted, otherContent] = method.endsWith("Err") ? [["Err"], "value"] : [["Ok", "Some"], "error"];
  const isWanted = (tag: ts.Type): boolean => tag.isStringLiteral() && wanted.includes(tag.value);
  const isNever = (type: ts.Type): boolean => checker.isTypeAssignableTo(type, checker.getNeverType());
  return unionMembersOf(checker.getAwaitedType(owner) ?? owner, checker).some(
    (variant) =>
      !propertyOf(variant, "_tag", checker).every(isWanted) &&
      !propertyOf(variant, otherContent, checker).some(isNever),
  );
}
