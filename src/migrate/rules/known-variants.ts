// neverthrow knows that a function which only returns `ok(x)` gives an Ok, and yet lets code ask after its error.
// Ours allow one or the other, and a function may have callers of both kinds. So the cast goes where the Result is read.
import type { Node, Type } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isTheirs, variantsOf } from "../neverthrow.js";
import { grouped, memberOf } from "../syntax/tree.js";
import { isWidened } from "./constructors.js";
import { bracketed, namesOf, sidesOf } from "./type-arguments.js";

const FIELDS = { Ok: ["value"], Err: ["error"], Result: ["value", "error"] };

export function rewriteKnownVariant(node: Node, file: File): string | undefined {
  if (!file.isTypeScript || !ts.isExpression(node) || !file.isPinned(node)) return;
  const names = namesReadFrom(node);
  if (names.length === 0) return;

  const { checker, scope, edits } = file;
  const whole = checker.getTypeAtLocation(node);
  const type = checker.getNonNullableType(whole);
  const variant = names.includes("error") ? "Err" : names.includes("value") ? "Ok" : "Result";
  const fields = FIELDS[variant].flatMap((name) => type.getProperty(name) ?? []);
  if (!isTheirs(type) || fields.length < FIELDS[variant].length) return;
  if (isBoth(type) ? isWidened(node, file) : !hadOtherSide(node, file)) return;

  const sides = namesOf(
    fields.map((field) => checker.getTypeOfSymbol(field)),
    node,
    file,
  );
  if (sides.length === 0) return;
  const absences = whole.isUnion() ? whole.types.filter((each) => !isTheirs(each)) : [];
  const cast = [scope.type(variant, node) + bracketed(sides), ...namesOf(absences, node, file)];
  return grouped(`${edits.text(node)} as ${cast.join(" | ")}`, node);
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

/** What an Ok is after `isErr()`, or an Err after `isOk()`. Ours is `never` there. */
function isBoth(type: Type): boolean {
  return FIELDS.Result.every((name) => type.getProperty(name));
}

/** Whether it is one variant with no check, and typed for both, as `ok<T, E>(x)` is. Ours may have become a Result. */
function hadOtherSide(node: Node, { checker }: File): boolean {
  const symbol = checker.getSymbolAtLocation(node);
  const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getTypeAtLocation(node);
  const isTwoSided = sidesOf(type, checker).every(({ flags }) => !(flags & ts.TypeFlags.Never));
  const variants = variantsOf(type, checker);
  return isTwoSided && FIELDS.Result.some((name) => variants.every((each) => each.getProperty(name)));
}
