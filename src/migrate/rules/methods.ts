// Calls of the methods of Result and ResultAsync.
import type { CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import type { Timing } from "../neverthrow.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import { breakBefore } from "../syntax/style.js";
import { type Member, contains, evaluates, memberOf } from "../syntax/tree.js";
import { annotationsFor } from "./annotations.js";
import { droppingArguments, droppingTypeArguments, hasSpread } from "./calls.js";
import { isChangedMethod, timingOfOwner } from "./method-names.js";
import { keepingValue, mustRunAtOnce } from "./timing.js";

/** Methods that differ only in their type parameters. */
const RETYPED = ["map", "mapErr", "andThen", "andThrough", "orElse", "unwrapOr"];

export function rewriteMethod(call: Node, file: File): string | undefined {
  if (!ts.isCallExpression(call) || hasSpread(call)) return;
  const method = memberOf(call.expression);
  if (!method) return;

  const name = method.name.text;
  const isRetyped = RETYPED.includes(name) && (call.typeArguments !== undefined || file.isPinned(call));
  const isOurMatch = name === "match" && call.arguments.length !== 2;
  if (isOurMatch || !(isChangedMethod(name) || isRetyped)) return;

  const timing = timingOfOwner(method, file);
  return timing && rewriteCall(call, method, timing, file);
}

function rewriteCall(call: CallExpression, method: Member, timing: Timing, file: File): string | undefined {
  const { edits } = file;
  const name = method.name.text;
  const [callback] = call.arguments;
  const types = annotationsFor(call, name, timing, file);

  function calling(other: string, ...changes: Edit[]): string {
    const renaming = replacing(method.name, edits.text(method.name).replace(name, other));
    return edits.text(call, renaming, ...droppingTypeArguments(call), ...changes);
  }

  function goingAsync(step: "andThen" | "andThrough" | "map"): string {
    if (!callback || !mustRunAtOnce(call, file)) {
      return calling("toAsync", inserting(call.expression.end, `().${step}`), ...types);
    }
    const changes = step === "andThrough" ? [keepingValue(callback, types, file)] : types;
    return `${calling("map", ...changes)}.toAsync().${step === "map" ? "map((promise) => promise)" : "flatten()"}`;
  }

  switch (name) {
    case "_unsafeUnwrap":
    case "_unsafeUnwrapErr":
      return calling(name, ...droppingArguments(call));
    case "safeUnwrap":
      return edits.text(method.owner);
    case "match":
      return mustHideThis(call, file)
        ? calling("mapOrElse", ...swappingArms(call, file))
        : calling(name, ...namingArms(call), ...types);
    case "asyncAndThen":
      return goingAsync("andThen");
    case "asyncMap":
      return goingAsync("map");
    case "asyncAndThrough":
      return goingAsync("andThrough");
    default:
      return calling(name, ...types);
  }
}

/** Whether an arm looks at its own `this`, and the two can change places. */
function mustHideThis({ arguments: arms }: CallExpression, { checker }: File): boolean {
  const readsThis = (arm: Node): boolean => {
    const code = checker.getTypeAtLocation(arm).getCallSignatures()[0]?.declaration;
    return (
      !!code && !ts.isArrowFunction(code) && contains(code, ({ kind }) => kind === ts.SyntaxKind.ThisKeyword)
    );
  };
  return arms.some(readsThis) && !arms.some((arm) => evaluates(arm, ts.isCallLikeExpression));
}

/** `mapOrElse` takes the arms the other way round, and unlike `match`, does not call them as methods of an object. */
function swappingArms({ arguments: [onOk, onErr] }: CallExpression, { edits }: File): Edit[] {
  return onOk && onErr ? [replacing(onOk, edits.text(onErr)), replacing(onErr, edits.text(onOk))] : [];
}

function namingArms(call: CallExpression): Edit[] {
  const [onOk, onErr] = call.arguments;
  if (!onOk || !onErr) return [];
  const padding = breakBefore(onOk) ? "" : " ";
  const isClosedBelow = /[\r\n][ \t]*\)$/.test(call.getText());
  return [
    inserting(call.arguments.pos, `{${padding}`),
    inserting(onOk.getStart(), "ok: "),
    inserting(onErr.getStart(), "err: "),
    inserting(call.end - 1, isClosedBelow ? "}" : " }"),
  ];
}
