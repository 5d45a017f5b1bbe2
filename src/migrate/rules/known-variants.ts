// neverthrow knows that a function which only returns `ok(x)` gives an Ok, and yet lets code ask after its error.
// Ours allow one or the other, and a function may have callers of both kinds. So the cast goes where the Result is read.
import type { Node, Type, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isTheirs, variantsOf } from "../neverthrow.js";
import { grouped, memberOf } from "../syntax/tree.js";
import { isWidened } from "./constructors.js";
import { bracketed, namesOf, sidesOf } from "./type-arguments.js";

const FIELDS = { Ok: ["value"], Err: ["error"], Result: ["value", "error"] };

export function rewriteKnownVariant(node: Node, file: File): string | undefined {
  const names = file.isTypeScript && ts.isExpression(node) ? namesReadFrom(node) : [];
  const variant = names.includes("error") ? "Err" : names.includes("value") ? "Ok" : "Result";
  if (names.length === 0 || (variant === "Result" && !file.isPinned(node))) return;

  const { checker, scope, edits } = file;
  const whole = checker.getTypeAtLocation(node);
  const type = checker.getNonNullableType(whole);
  if (!isTheirs(type) || !needsCast(node, type, file)) return;

  const sides = namesOf(typesOfFields(type, FIELDS[variant], checker), node, file);
  if (sides.length !== FIELDS[variant].length) return;
  const absences = whole.isUnion() ? whole.types.filter((each) => !isTheirs(each)) : [];
  const cast = [scope.type(variant, node) + bracketed(sides), ...namesOf(absences, node, file)];
  return grouped(`${edits.text(node)} as ${cast.join(" | ")}`, node);
}

function needsCast(node: Node, type: Type, file: File): boolean {
  const fields = typesOfFields(type, FIELDS.Result, file.checker);
  if (fields.length < 2) return file.isPinned(node) && hadOtherSide(node, file);
  // It has both fields, as an Ok does after `isErr()`. Ours is `never` there, unless it has become a Result on the way.
  const isCertain = fields.some(isNever) && !file.surroundings.hasForeignResults;
  return (isCertain || file.isPinned(node)) && !isWidened(node, file);
}

/** The members that are read from an expression, by name or by destructuring. */
function namesReadFrom(node: Node): string[] {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name)) {
    return parent.name.elements.map(({ propertyName, name }) => (propertyName ?? name).getText());
  }
  const member = ts.isExpression(parent) ? memberOf(parent) : undefined;
  // Brackets would cut `a?.result.error` short.
  const isMidChain = ts.isOptionalChain(parent) && !("questionDotToken" in parent && parent.questionDotToken);
  return member?.owner === node && !isMidChain ? [member.name.text] : [];
}

/** Whether it is one variant with no check, and typed for both, as `ok<T, E>(x)` is. Ours may have become a Result. */
function hadOtherSide(node: Node, { checker }: File): boolean {
  const symbol = checker.getSymbolAtLocation(node);
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  const isTwoSided = !sidesOf(type, checker).some(isNever);
  const variants = variantsOf(type, checker);
  return isTwoSided && FIELDS.Result.some((name) => variants.every((each) => each.getProperty(name)));
}

function typesOfFields(type: Type, names: string[], checker: TypeChecker): Type[] {
  return names.flatMap((name) => type.getProperty(name) ?? []).map((field) => checker.getTypeOfSymbol(field));
}

function isNever({ flags }: Type): boolean {
  return (flags & ts.TypeFlags.Never) !== 0;
}
