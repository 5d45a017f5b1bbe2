// neverthrow's names wherever no other rule takes them: in types, as values that are passed around, and `combine`.
import type { Node, VariableDeclaration } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { moduleOf } from "../imports/modules.js";
import { isExported } from "../imports/whole-exports.js";
import { type Api, HOMES, isVariant, staticOf } from "../neverthrow.js";
import { callOf, calleeName, isReference, memberOf } from "../syntax/tree.js";
import { settingCallee, wrappingValue } from "./calls.js";
import { isClassCheck } from "./class-checks.js";

/** The functions that have a counterpart with the same parameters, and its name under their home. */
const COUNTERPARTS: Partial<Record<Api, string>> = {
  okAsync: "ok",
  errAsync: "err",
  fromPromise: "tryAsync",
  fromSafePromise: "fromSafePromise",
  fromThrowable: "fromThrowable",
  fromAsyncThrowable: "fromThrowable",
  safeTry: "gen",
  combine: "all",
  combineAsync: "all",
  combineWithAllErrors: "accumulate",
  combineWithAllErrorsAsync: "accumulate",
};

export function rewriteReference(node: Node, file: File): string | undefined {
  const { scope, edits } = file;
  if (ts.isVariableDeclaration(node)) return rewriteStatics(node, file);
  if (ts.isCallExpression(node)) {
    const api = scope.apiOf(node.expression);
    return api?.startsWith("combine")
      ? edits.text(node, settingCallee(node, valueOf(api, node.expression, file)))
      : undefined;
  }
  if (!ts.isIdentifier(node) && !memberOf(node)) return;

  const api = scope.apiOf(node);
  if (!api) return noteWholeModule(node, file);
  if (isTakenByParent(node, file)) return;
  if (isType(node)) return scope.isKept(node) ? undefined : scope.type(HOMES[api], node);
  const text = api === "ok" || api === "err" ? edits.text(node) : valueOf(api, node, file);
  if ((api === "ok" || api === "okAsync") && isInferredCallback(node, file)) return wrappingValue(text);
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) && text !== node.getText();
  return isShorthand ? `${node.getText()}: ${text}` : text;
}

function isTakenByParent(node: Node, file: File): boolean {
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return isTakenByParent(parent, file);
  const isCalled = (ts.isCallExpression(parent) || ts.isNewExpression(parent)) && parent.expression === node;
  const isOwner = memberOf(parent)?.owner === node && file.scope.apiOf(parent) !== undefined;
  const isDestructured = ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name);
  return isCalled || isOwner || isDestructured || isClassCheck(node) || ts.isExportSpecifier(parent);
}

/** Whether a function is a callback whose type is inferred. That works with the one signature of neverthrow 6. */
function isInferredCallback(node: Node, { checker, isTypeScript }: File): boolean {
  const call = node.parent;
  if (!isTypeScript || !ts.isCallExpression(call) || !ts.isExpression(node)) return false;
  const isCallback = /^(map|flatMap|then|andThen|asyncAndThen|match)$/.test(calleeName(call) ?? "");
  return isCallback && checker.getTypeAtLocation(node).getCallSignatures().length === 1;
}

function isType({ parent }: Node): boolean {
  if (ts.isTypeReferenceNode(parent)) return true;
  const clause = ts.isExpressionWithTypeArguments(parent) && parent.parent;
  return (
    clause &&
    ts.isHeritageClause(clause) &&
    (clause.token === ts.SyntaxKind.ImplementsKeyword || ts.isInterfaceDeclaration(clause.parent))
  );
}

/** An expression for one of neverthrow's values. */
export function valueOf(api: Api, site: Node, file: File): string {
  const counterpart = COUNTERPARTS[api];
  const home = HOMES[api];
  if (api.endsWith("Throwable") && !callOf(site)) {
    file.note(
      "differs",
      site,
      "Where this is called with no error mapper, the error is a Thrown, with what was thrown as its cause.",
    );
  }
  if (counterpart) return `${file.scope.value(home, site)}.${counterpart}`;
  if (isVariant(api)) {
    file.note(
      "left",
      site,
      `${api} is a type, not a class. Make one with ${api.toLowerCase()}(), and test with is${api}().`,
    );
    return file.edits.text(site);
  }
  file.note("left", site, `${api} is used here as a class or an object, and ${home} has other members.`);
  return file.scope.value(home, site);
}

/** `const { combine } = ResultAsync` becomes `const combine = AsyncResult.all`. */
function rewriteStatics({ name, initializer }: VariableDeclaration, file: File): string | undefined {
  const owner = initializer && ts.isObjectBindingPattern(name) && file.scope.apiOf(initializer);
  if (!owner) return;

  const declarations = name.elements.map((element) => {
    const api = staticOf(owner, (element.propertyName ?? element.name).getText());
    return api && `${element.name.getText()} = ${valueOf(api, initializer, file)}`;
  });
  if (declarations.every(Boolean)) return declarations.join(", ");
  file.note("left", name, `This takes ${owner} apart, and ${HOMES[owner]} has other members.`);
}

/** A namespace that is passed on, or indexed by a computed name, cannot be followed. */
function noteWholeModule(node: Node, file: File): undefined {
  if (!ts.isIdentifier(node) || !file.scope.imports.namespaces.some(({ name }) => name.text === node.text)) {
    return;
  }
  const isFollowed =
    memberOf(node.parent) || ts.isVariableDeclaration(node.parent) || ts.isExportSpecifier(node.parent);
  if (
    !isFollowed &&
    !isExported(node) &&
    isReference(node) &&
    moduleOf(node, file.checker) === "neverthrow"
  ) {
    file.note("left", node, "The whole module is used here, and upshot has other names than neverthrow.");
  }
}
