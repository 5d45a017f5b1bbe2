// Calls of the methods of Result and ResultAsync.
import type { CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import { readsThis } from "../effects/callbacks.js";
import { isInert } from "../effects/throws.js";
import type { File } from "../file.js";
import type { Timing } from "../neverthrow.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import { breakBefore, breakInChain } from "../syntax/style.js";
import { type Member, memberOf } from "../syntax/tree.js";
import { annotationsFor } from "./annotations.js";
import { droppingArguments, droppingTypeArguments, hasSpread } from "./calls.js";
import { isChangedMethod, timingOfOwner } from "./method-names.js";
import { keepingValue } from "./through.js";

/** Methods that differ only in their type parameters. */
const RETYPED = ["map", "mapErr", "andThen", "orElse", "unwrapOr"];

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
  const { edits, checker } = file;
  const name = method.name.text;
  const [callback] = call.arguments;
  const types = annotationsFor(call, name, timing, file);

  function calling(other: string, ...changes: Edit[]): string {
    const renaming = replacing(method.name, edits.text(method.name).replace(name, other));
    return edits.text(call, renaming, ...droppingTypeArguments(call), ...changes);
  }

  switch (name) {
    case "_unsafeUnwrap":
    case "_unsafeUnwrapErr":
      return calling(name, ...droppingArguments(call));
    case "safeUnwrap":
      return edits.text(method.owner);
    case "match":
      return call.arguments.some((arm) => readsThis(arm, checker)) && call.arguments.every(isInert)
        ? calling("mapOrElse", ...swappingArms(call, file))
        : calling(name, ...namingArms(call), ...types);
    case "andThrough":
      return callback && calling("andThen", keepingValue(callback, timing, file));
    // `toAsync()` comes after the callback, which neverthrow runs at once and not a turn later.
    case "asyncAndThen":
      return calling("map", ...types) + steps(call, "toAsync()", "flatten()");
    case "asyncMap":
      return calling("map", ...types) + steps(call, "toAsync()", "map((promise) => promise)");
    case "asyncAndThrough":
      if (!callback) return undefined;
      return calling("map", keepingValue(callback, "async", file)) + steps(call, "toAsync()", "flatten()");
    default:
      return calling(name, ...types);
  }
}

/** Further calls in a chain, each on its own line if the chain is written so. */
function steps(call: CallExpression, ...calls: string[]): string {
  return calls.map((each) => `${breakInChain(call)}.${each}`).join("");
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
