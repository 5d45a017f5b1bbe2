import type { Rule, SourceCode } from "eslint";
import type { ClassDeclaration, ClassExpression, Node } from "estree";
import type ts from "typescript";
import { type UntaggedClass, untaggedErrorClasses } from "../peers/error-classes.js";
import { hazardIn } from "./getter-hazards.js";
import { functionAround, parentOf } from "./syntax.js";
import { type Style, addGetter, styleOf } from "./tag-getter.js";
import { typedAcrossFiles } from "./typed.js";

type ClassNode = ClassDeclaration | ClassExpression;

const surveys = new WeakMap<ts.Program, ReadonlyMap<ts.Node, UntaggedClass>>();

export const requireTag: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Require that an Error class has a `_tag`, by which it can be told from others" },
    fixable: "code",
    schema: [],
    messages: {
      untagged: "`{{name}}` has no `_tag`, so `catchTag`, `matchError` and error maps cannot name it.",
      wide: "The `_tag` of this error is not a string literal, so `catchTag`, `matchError` and error maps cannot name it. Give it a literal type.",
      nameless: "This error class has no `_tag`, and no name to make one from. Give it either.",
      reserved:
        "`{{name}}` has no `_tag`, and upshot uses that name as one. Rename it, or give it another tag.",
      shared:
        "`{{name}}` has no `_tag`, and another error class has the same name. Rename one, or give each its own tag.",
      taken:
        "`{{name}}` has no `_tag`, and another error has that name as its tag or family. Rename it, or give it another tag.",
      written:
        "`{{name}}` has no `_tag`, and its code or a parent's may set one, which a getter would refuse. Give it a `readonly _tag` field.",
      hidden:
        "`{{name}}` has no `_tag`, and a parent replaces its prototype, which would hide a getter. Use `new.target.prototype` there.",
      factory:
        "`{{name}}` has no `_tag`, and each call of this function makes another class. Give each its own tag.",
    },
  },

  create(context) {
    const { program, checker, nodeOf } = typedAcrossFiles(context);
    const { sourceCode, filename } = context;
    // Nothing says which language the script of a `.vue` file is in.
    const isFixable = /\.[cm]?[jt]sx?$/.test(filename);
    let style: Style | undefined;

    function check(node: ClassNode): void {
      const declaration = node.superClass && classAround(nodeOf(node.superClass));
      const found = declaration && surveyOf(program).get(declaration);
      if (!found) return;
      const { name = "", lineage } = found;
      const obstacle =
        found.obstacle ??
        hazardIn(lineage, checker) ??
        (isFromFactory(node, sourceCode) ? "factory" : undefined);
      context.report({
        node: node.id ?? node.superClass ?? node,
        messageId: obstacle ?? "untagged",
        data: { name },
        fix: isFixable && !obstacle ? addGetter(node, name, (style ??= styleOf(context)), sourceCode) : null,
      });
    }

    return { ClassDeclaration: check, ClassExpression: check };
  },
};

function surveyOf(program: ts.Program): ReadonlyMap<ts.Node, UntaggedClass> {
  const survey = surveys.get(program) ?? untaggedErrorClasses(program);
  surveys.set(program, survey);
  return survey;
}

/** The two trees disagree on whether `export` is part of a class, so it is found from what it extends. */
function classAround(node: ts.Node | undefined): ts.Node | undefined {
  const parent = node?.parent;
  return !parent || "members" in parent ? parent : classAround(parent);
}

/** Whether a function makes the class and may hand it out. */
function isFromFactory(node: ClassNode, sourceCode: SourceCode): boolean {
  if (!functionAround(node)) return false;
  const holder = node.type === "ClassDeclaration" ? node : parentOf(node);
  if (holder?.type !== "ClassDeclaration" && holder?.type !== "VariableDeclarator") return true;
  const references = sourceCode.getDeclaredVariables(holder).flatMap((variable) => variable.references);
  // A JSX name is no expression.
  return references.some(
    ({ identifier, init }) => identifier.type === "Identifier" && !init && isHandedOut(identifier),
  );
}

function isHandedOut(name: Node): boolean {
  const type: string = parentOf(name)?.type ?? "";
  return !["NewExpression", "BinaryExpression", "MemberExpression", "TSTypeReference"].includes(type);
}
