// ok, err, okAsync, errAsync, and `new` with any of the three classes.
import type { Identifier, Node, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Edit, inserting } from "../syntax/edits.js";
import { contains, grouped, memberOf } from "../syntax/tree.js";
import { type Call, settingCallee } from "./calls.js";
import { valueOf } from "./references.js";
import { bracketed, pinnedTypes, typeArgumentsOf, writtenTypeArguments } from "./type-arguments.js";

export function rewriteConstructor(call: Node, file: File): string | undefined {
  if (!ts.isCallExpression(call) && !ts.isNewExpression(call)) return;
  const api = file.scope.apiOf(call.expression);
  if (api === "ResultAsync") return rewriteFromPromiseOfResult(call, file);
  if (api === "okAsync" || api === "errAsync") return rewriteAsyncVariant(call, api, file);
  if (api && /^(ok|err)$/i.test(api)) return rewriteVariant(call, api.toLowerCase(), file);
}

/** Ours take the type that they hold first. */
function rewriteAsyncVariant(call: Call, api: "okAsync" | "errAsync", file: File): string {
  const [value, error] = writtenTypeArguments(call, file);
  const [own, other] = api === "okAsync" ? [value, error] : [error, value];
  const isEmpty = api === "okAsync" && call.arguments?.length === 0;
  const types = own ? [isEmpty ? [] : own, other && other !== "never" ? other : []].flat() : [];
  const callee = valueOf(api, call.expression, file) + bracketed(types);
  return file.edits.text(call, settingCallee(call, callee), ...fillingError(call, api === "errAsync"));
}

/** neverthrow 8 lets one leave the error out. */
function fillingError(call: Call, isErr: boolean): Edit[] {
  return isErr && call.arguments?.length === 0 ? [inserting(call.end - 1, "undefined")] : [];
}

function rewriteFromPromiseOfResult(call: Call, file: File): string {
  const { scope, edits } = file;
  const types = bracketed(typeArgumentsOf(call, file));
  const typeArgument = types && `<Promise<${scope.type("Result", call.expression)}${types}>>`;
  const callee = `${scope.value("AsyncResult", call.expression)}.from${typeArgument}`;
  return edits.text(call, settingCallee(call, callee));
}

/** neverthrow's take both types. Ours take the one that they hold, and a cast says the other where nothing else does. */
function rewriteVariant(call: Call, side: string, file: File): string | undefined {
  const { scope, edits, checker } = file;
  const site = call.expression;
  const widened = typesOfVariable(call, file);
  const types = widened.length ? widened : writtenTypeArguments(call, file);
  const [own, other] = side === "ok" ? [types[0], types[1]] : [types[1], types[0]];
  const isEmpty = call.arguments?.length === 0;

  const isSameName = scope.apiOf(site) === side;
  if (isSameName && types.length === 0 && !isEmpty) return undefined;
  const callee = isSameName ? edits.text(site) : scope.value(side, site);
  const filling = fillingError(call, side === "err");

  const losesOther = types.length === 2 && other !== "never" && !isTypedByPlace(call);
  if (widened.length || (losesOther && !mustStayNarrow(call, checker))) {
    const text = edits.text(call, settingCallee(call, callee), ...filling);
    return grouped(`${text} as ${scope.type("Result", site)}${bracketed(types)}`, call);
  }
  const typeArgument = own && !isEmpty ? `<${own}>` : "";
  return edits.text(call, settingCallee(call, callee + typeArgument), ...filling);
}

/** A variable that starts as our Ok forgets the error type that it is declared with. */
function typesOfVariable(call: Call, file: File): string[] {
  const { parent } = call;
  const isDeclared = ts.isVariableDeclaration(parent) && parent.type !== undefined;
  if (!isDeclared || !file.isPinned(call) || mustStayNarrow(call, file.checker)) return [];
  return pinnedTypes(call, file, file.checker.getTypeAtLocation(parent.name));
}

/** Whether a reference is to a variable whose first value is cast to its declared type. */
export function isWidened(reference: Node, file: File): boolean {
  const variable = file.checker.getSymbolAtLocation(reference)?.valueDeclaration;
  const first = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  if (!first || !ts.isCallOrNewExpression(first) || !file.scope.apiOf(first.expression)) return false;
  return typesOfVariable(first, file).length > 0;
}

/** Whether an annotation or a cast around the expression gives it its type. */
function isTypedByPlace({ parent }: Node): boolean {
  if (ts.isParenthesizedExpression(parent) || ts.isConditionalExpression(parent)) {
    return isTypedByPlace(parent);
  }
  if (ts.isAsExpression(parent)) return true;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyDeclaration(parent)) return parent.type !== undefined;
  const returner = ts.isReturnStatement(parent) ? ts.findAncestor(parent, ts.isFunctionLike) : parent;
  return returner !== undefined && ts.isFunctionLike(returner) && returner.type !== undefined;
}

/** Whether the code counts on this being an Ok, or an Err, and not either. */
function mustStayNarrow(call: Call, checker: TypeChecker): boolean {
  const { parent } = call;
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name) || isReadUnchecked(parent.name);
  if (ts.isCallExpression(parent)) {
    const parameters = checker.getResolvedSignature(parent)?.declaration?.parameters;
    const parameter = parameters?.[parent.arguments.indexOf(call)];
    return /: (\w+\.)?(Ok|Err)</.test(parameter?.getText() ?? "");
  }
  return /^(value|error)$/.test(memberOf(parent)?.name.text ?? "");
}

/** Whether a variable's `value` or `error` is read without anyone asking which it has. */
function isReadUnchecked(variable: Identifier): boolean {
  const block = variable.parent.parent.parent.parent;
  const reads = (names: RegExp): boolean =>
    contains(block, (node) => {
      const member = memberOf(node);
      return member !== undefined && member.owner.getText() === variable.text && names.test(member.name.text);
    });
  return reads(/^(value|error)$/) && !reads(/^is(Ok|Err)$/);
}
