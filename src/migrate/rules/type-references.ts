// neverthrow's names in types.
import type { ConditionalTypeNode, ImportTypeNode, Node, NodeWithTypeArguments } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { exportOf, moduleOfSpecifier } from "../imports/modules.js";
import { type Api, HOMES } from "../neverthrow.js";
import { replacing } from "../syntax/edits.js";
import { contains } from "../syntax/tree.js";

export function rewriteType(node: Node, file: File): string | undefined {
  if (ts.isImportTypeNode(node)) return rewriteImportType(node, file);
  if (ts.isConditionalTypeNode(node)) return rewriteExtraction(node, file);
  if (ts.isTypeQueryNode(node)) return keepingOwnType(node, file.scope.apiOf(node.exprName), file);
  if (ts.isExpressionWithTypeArguments(node)) {
    return keepingOwnType(node, file.scope.apiOf(node.expression), file);
  }
  if (!ts.isTypeReferenceNode(node)) return;

  const api = file.scope.apiOf(node.typeName);
  const text = keepingOwnType(node, api, file);
  return api === "Err" && isYielded(node) ? `${file.scope.type("EarlyExit", node)}<${text}>` : text;
}

function rewriteImportType(node: ImportTypeNode, file: File): string | undefined {
  const { argument, qualifier } = node;
  if (!qualifier || !ts.isIdentifier(qualifier) || !ts.isLiteralTypeNode(argument)) return;
  const module = moduleOfSpecifier(argument.literal, file.checker);
  const api = module && exportOf(module, qualifier.text, file.checker);

  if (api && qualifier.text === "ResultAsync") return file.edits.text(node, replacing(qualifier, HOMES[api]));
  return keepingOwnType(node, api, file);
}

/** `Ok<T, E>` becomes `Ok<T>`, and `Err<T, E>` becomes `Err<E>`. So it is with `typeof ok<T, E>` and its kin. */
function keepingOwnType(node: NodeWithTypeArguments, api: Api | undefined, file: File): string | undefined {
  const [value, error] = node.typeArguments ?? [];
  if (!value || !error || !api || !/^(ok|err)(Async)?$/i.test(api)) return undefined;
  const [own, other] = /^ok/i.test(api) ? [value, error] : [error, value];
  if (contains(other, ts.isInferTypeNode)) {
    file.note(
      "left",
      other,
      `An ${api} knows nothing of the other side's type. Infer it with OkOf or ErrOf.`,
    );
  }
  return file.edits.text(node, { start: value.getStart(), end: error.end, text: file.edits.text(own) });
}

/** The first type argument of `Generator<Err<never, E>, T>`, which is how neverthrow types a body for safeTry. */
function isYielded(node: NodeWithTypeArguments): boolean {
  const { parent } = node;
  const isGenerator = ts.isTypeReferenceNode(parent) && /^(Async)?Generator$/.test(parent.typeName.getText());
  return isGenerator && parent.typeArguments?.[0] === node && node.typeArguments?.[0]?.getText() === "never";
}

/**
 * `R extends Result<infer T, unknown> ? T : never` meets Ok and Err one at a time, and our Err says nothing of `T`.
 * So it asks for the one variant.
 */
function rewriteExtraction(conditional: ConditionalTypeNode, file: File): string | undefined {
  const { checkType: subject, extendsType: pattern, falseType: otherwise } = conditional;
  if (!ts.isTypeReferenceNode(pattern) || file.scope.apiOf(pattern.typeName) !== "Result") return;
  const inferred = pattern.typeArguments?.filter(ts.isInferTypeNode) ?? [];
  if (inferred.length === 0 || !file.checker.getTypeFromTypeNode(subject).isTypeParameter()) return;

  const isUsed = (name: string): boolean =>
    contains(conditional, (node) => ts.isTypeReferenceNode(node) && node.getText() === name);
  const [only, ...others] = inferred.filter(({ typeParameter }) => isUsed(typeParameter.name.text));
  if (!only) return;
  if (others.length || otherwise.kind !== ts.SyntaxKind.NeverKeyword) {
    file.note(
      "differs",
      pattern,
      "This infers unknown from the variant that lacks the type. Use OkOf or ErrOf.",
    );
    return;
  }
  const variant = file.scope.type(pattern.typeArguments?.[0] === only ? "Ok" : "Err", pattern);
  return file.edits.text(conditional, replacing(pattern, `${variant}<${file.edits.text(only)}>`));
}
