// Our methods read their types from `this`, so what a type argument said moves to the callback's return type.
import type { CallExpression, Expression } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Timing, returnsPromise, timingOf } from "../neverthrow.js";
import { type Edit, inserting } from "../syntax/edits.js";
import { isAsync, isInlineFunction } from "../syntax/tree.js";
import { pinnedTypes, writtenTypeArguments } from "./type-arguments.js";

export function annotationsFor(call: CallExpression, method: string, timing: Timing, file: File): Edit[] {
  const [first, second] = call.typeArguments ? writtenTypeArguments(call, file) : pinsFor(call, method, file);
  const [callback, onErr] = call.arguments;
  if (!first || !callback) return [];
  const pair = (whole: string): string => `${file.scope.type(whole, call)}<${first}, ${second}>`;
  const isWholeResult = call.typeArguments?.every((type) => timingOf(type, file.checker));
  const step = timing === "sync" ? "Result" : "ResultLike";

  switch (method) {
    case "map":
    case "mapErr":
      return annotating(callback, timing === "sync" ? first : awaitable(callback, first, file));
    case "match":
      return [...annotating(callback, first), ...annotating(onErr, second ?? first)];
    case "asyncMap":
      return annotating(callback, `Promise<${first}>`);
    case "asyncAndThen":
      return annotating(callback, pair("AsyncResult"));
    case "andThen":
    case "orElse":
      if (second) return annotating(callback, pair(step));
      // A lone argument is the callback's Result, except in one overload of neverthrow 6, where it is the error.
      return isWholeResult ? annotating(callback, first) : [];
    case "andThrough":
    case "asyncAndThrough": {
      const whole = method === "andThrough" ? step : "AsyncResult";
      return annotating(
        callback,
        isWholeResult ? first : `${file.scope.type(whole, call)}<unknown, ${first}>`,
      );
    }
    default:
      return [];
  }
}

/** The methods for which neverthrow infers from the place of the call, or widens a literal, and ours do not. */
function pinsFor(call: CallExpression, method: string, file: File): string[] {
  if (method === "mapErr") return pinnedTypes(call, file).slice(1);
  return ["asyncMap", "asyncAndThen", "orElse"].includes(method) ? pinnedTypes(call, file) : [];
}

function awaitable(callback: Expression, type: string, { checker }: File): string {
  if (isAsync(callback)) return `Promise<${type}>`;
  if (!returnsPromise(callback, checker)) return type;
  return `PromiseLike<${type}> | ${type.includes("=>") ? `(${type})` : type}`;
}

/** Writes a return type on a callback that is written in place and has none. A type argument often said just that. */
export function annotating(callback: Expression | undefined, type: string | undefined): Edit[] {
  if (!callback || !type || !isInlineFunction(callback) || callback.type) return [];
  const close = callback.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  if (close) return [inserting(close.end, `: ${type}`)];
  const { pos, end } = callback.parameters;
  return [inserting(callback.parameters[0]?.getStart() ?? pos, "("), inserting(end, `): ${type}`)];
}
