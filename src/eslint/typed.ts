// What the rules ask of the type checker.
import type { Rule } from "eslint";
import type ts from "typescript";

export interface Typed {
  readonly checker: ts.TypeChecker;
  /** The compiler's node for one of ESLint's. */
  nodeOf(node: object): ts.Node;
}

interface Services {
  readonly program?: ts.Program | null;
  readonly esTreeNodeToTSNodeMap: { get(node: object): ts.Node };
}

export function typed({ id, sourceCode, filename }: Rule.RuleContext): Typed {
  // ESLint leaves the type of these to each parser.
  const services = sourceCode.parserServices as Services | undefined;
  if (!services?.program) {
    throw new Error(
      `${id} needs type information for ${filename}: use the parser of typescript-eslint, with parserOptions.projectService`,
    );
  }
  return {
    checker: services.program.getTypeChecker(),
    nodeOf: (node) => services.esTreeNodeToTSNodeMap.get(node),
  };
}

/** The folder of the installed copy that declares this method, if it is one of ours. */
export function homeOf(method: ts.Symbol | undefined): string | undefined {
  const files = method?.declarations?.map((each) => each.getSourceFile().fileName) ?? [];
  return files
    .map((file) => /^(.*\/)core\/(result|async-result|option)-methods\.(d\.)?ts$/.exec(file)?.[1])
    .find(Boolean);
}

/** The members of a union, or of a type parameter's constraint. */
export function membersOf(type: ts.Type, checker: ts.TypeChecker): ts.Type[] {
  const known = checker.getBaseConstraintOfType(type) ?? type;
  return known.isUnion() ? known.types : [known];
}
