// fromPromise, fromSafePromise, fromThrowable and its async twin.
import type { CallExpression, Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { returnsPromise } from "../neverthrow.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import { asReceiver, callOf, isInlineFunction, withoutParentheses } from "../syntax/tree.js";
import { annotating } from "./annotations.js";
import { hasSpread, settingCallee } from "./calls.js";
import { valueOf } from "./references.js";
import { bracketed, pinnedTypes, sidesOf, typeArgumentsOf } from "./type-arguments.js";
import { reachesUnwrap } from "./unwraps.js";

const UNWRAP_INSIDE =
  "What is wrapped here can reach an unwrap. If that fails, its Panic is thrown on, where it was an Err. Use orThrow there.";
const ASYNC_MAPPER = "This error mapper returns a promise. It is awaited now, and was itself the error.";
const ASYNC_FUNCTION =
  "This wraps an async function, whose rejection was never caught. Use AsyncResult.fromThrowable.";

export function rewriteWrapper(call: Node, file: File): string | undefined {
  if (!ts.isCallExpression(call)) return;
  const { checker, edits, scope } = file;
  const callee = withoutParentheses(call.expression);
  // It has become `Result.try(...)`, which needs no further call.
  if (ts.isCallExpression(callee) && isCalledAtOnce(callee, file)) return edits.text(callee);

  const api = scope.apiOf(callee);
  if (!api?.startsWith("from")) return;
  const [work, mapErr] = call.arguments;
  if (work && api !== "fromSafePromise" && reachesUnwrap(work, checker)) {
    file.note("differs", call, UNWRAP_INSIDE);
  }
  if (work && api === "fromThrowable" && returnsPromise(work, checker)) {
    file.note("left", call, ASYNC_FUNCTION);
  }
  if (mapErr && api !== "fromThrowable" && returnsPromise(mapErr, checker)) {
    file.note("differs", call, ASYNC_MAPPER);
  }

  if (api.endsWith("Promise")) {
    return edits.text(
      call,
      settingCallee(call, valueOf(api, callee, file) + bracketed(typeArgumentsOf(call, file))),
    );
  }
  const name = isCalledAtOnce(call, file)
    ? `${scope.value("Result", callee)}.${api === "fromThrowable" ? "try" : "tryAsync"}`
    : valueOf(api, callee, file);
  return edits.text(call, settingCallee(call, name), ...keepingError(call, file));
}

/** As in `fromThrowable(() => work)()`. */
function isCalledAtOnce(call: CallExpression, { scope }: File): boolean {
  const [work] = call.arguments;
  if (!work || !isInlineFunction(work) || work.parameters.length > 0) return false;
  return (
    callOf(call)?.arguments.length === 0 && (scope.apiOf(call.expression)?.endsWith("Throwable") ?? false)
  );
}

/** The error of a `fromThrowable` keeps its type. Without a mapper it is what was thrown, where ours would be a Thrown. */
function keepingError(call: CallExpression, file: File): Edit[] {
  const { checker, edits } = file;
  const [work, mapErr] = call.arguments;
  const result = checker.getTypeAtLocation(call).getCallSignatures()[0]?.getReturnType();
  const written = call.typeArguments?.at(-1);
  const mapper = mapErr && checker.getTypeAtLocation(mapErr);
  if (mapErr && mapper && checker.getNonNullableType(mapper) === mapper) {
    return annotating(mapErr, written ? edits.text(written) : pinnedTypes(call, file, result)[1]);
  }
  if (!work || hasSpread(call)) return [];

  // neverthrow takes the type of what is thrown on trust, from the place where the function is used.
  const error = result && file.isTypeScript ? sidesOf(result, checker)[1] : undefined;
  const type = written ? edits.text(written) : error && checker.typeToString(error, call);
  const same = `(error) => error${type && !["unknown", "any"].includes(type) ? ` as ${type}` : ""}`;
  if (!mapErr) return [inserting(work.end, `, ${same}`)];
  const given = edits.text(mapErr);
  return [replacing(mapErr, given === "undefined" ? same : `${asReceiver(given)} ?? (${same})`)];
}
