// fromThrowable and its async twin. They make a function, where Result.try calls one.
import type { ArrowFunction, CallExpression, Expression, Node, Type, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import { returnsPromise } from "../effects/callbacks.js";
import { canMoveIntoTry, mayThrowEarly } from "../effects/throws.js";
import { UNWRAP_INSIDE, reachesUnwrap, runsCallersCode } from "../effects/unwraps.js";
import { isFixed } from "../effects/variables.js";
import type { File } from "../file.js";
import { type Edit, inserting, replacing } from "../syntax/edits.js";
import { breakBefore } from "../syntax/style.js";
import {
  callOf,
  freshName,
  grouped,
  isAsync,
  isInlineFunction,
  mentions,
  withoutParentheses,
} from "../syntax/tree.js";
import { annotating } from "./annotations.js";
import { hasSpread, settingCallee } from "./calls.js";
import { standIn } from "./stand-ins.js";
import { bracketed, pinnedTypes, sidesOf, writtenTypeArguments } from "./type-arguments.js";

interface Wrapping {
  readonly call: CallExpression;
  readonly api: "fromThrowable" | "fromAsyncThrowable";
  readonly fn: Expression | undefined;
  readonly mapErr: Expression | undefined;
}

export function rewriteThrowable(node: Node, file: File): string | undefined {
  if (!ts.isCallExpression(node)) return;
  const wrapping = wrappingOf(node, file);
  // One that is called at once is rewritten with that call.
  if (wrapping) return isCalledInPlace(wrapping, file) ? undefined : asFunction(wrapping, file);
  const called = wrappingOf(withoutParentheses(node.expression), file);
  return called && isCalledInPlace(called, file) ? asCall(called, node, file) : undefined;
}

function wrappingOf(call: Node, { scope }: File): Wrapping | undefined {
  if (!ts.isCallExpression(call)) return undefined;
  const api = scope.apiOf(call.expression);
  const [fn, mapErr] = call.arguments;
  return api === "fromThrowable" || api === "fromAsyncThrowable" ? { call, api, fn, mapErr } : undefined;
}

/**
 * Whether Result.try does the same. It reads both functions later, lets a Panic through, and refuses a promise.
 * Result.tryAsync maps a throw a moment later than neverthrow does.
 */
function fitsTry({ call, api, fn, mapErr }: Wrapping, { checker }: File): boolean {
  if (!fn || hasSpread(call) || !isFixed(fn, checker)) return false;
  if (reachesUnwrap(fn, checker) || runsCallersCode(fn, checker)) return false;
  if (api === "fromThrowable" ? returnsPromise(fn, checker) : mayThrowEarly(fn, checker)) return false;
  if (!mapErr) return !call.typeArguments && hasUnknownError(call, checker);
  if (call.typeArguments && !isInlineFunction(mapErr)) return false;
  const mayBeMissing = checker.getTypeAtLocation(mapErr).getCallSignatures().length === 0;
  return !mayBeMissing && isFixed(mapErr, checker) && !returnsPromise(mapErr, checker);
}

/** Without a mapper, neverthrow takes the type of what is thrown on trust from the place where it is used. */
function hasUnknownError(call: CallExpression, checker: TypeChecker): boolean {
  const result = resultOf(call, checker);
  const error = result && sidesOf(result, checker)[1];
  return !error || (error.flags & ts.TypeFlags.Unknown) !== 0;
}

function isCalledInPlace(wrapping: Wrapping, file: File): boolean {
  const { fn } = wrapping;
  const args = callOf(wrapping.call)?.arguments;
  if (!fn || !args || !fitsTry(wrapping, file)) return false;
  if (isInlineFunction(withoutParentheses(fn))) return args.length === 0;
  return args.every((argument) => canMoveIntoTry(argument, file.checker));
}

function asCall(wrapping: Wrapping, outer: CallExpression, file: File): string {
  const { fn = outer } = wrapping;
  if (outer.arguments.length === 0) return tryCall(wrapping, [], file);
  const args = file.edits.slice(outer.arguments.pos - 1, outer.end);
  return tryCall(wrapping, [replacing(fn, `() => ${file.edits.text(fn)}${args}`)], file);
}

function asFunction(wrapping: Wrapping, file: File): string {
  const { call, api, fn, mapErr } = wrapping;
  const { edits, checker } = file;

  if (fn && fitsTry(wrapping, file)) {
    if (takesNothing(fn, checker)) return grouped(`() => ${tryCall(wrapping, [], file)}`, call);
    if (ts.isArrowFunction(fn) && canLiftParameters(fn, mapErr, file)) {
      return grouped(lifted(wrapping, fn, file), call);
    }
    if (ts.isIdentifier(fn) || ts.isPropertyAccessExpression(fn)) {
      const name = edits.text(fn);
      const args = freshName("args", call);
      const parameters = file.isTypeScript ? `...${args}: Parameters<typeof ${name}>` : `...${args}`;
      const body = tryCall(wrapping, [replacing(fn, `() => ${name}(...${args})`)], file);
      return grouped(`(${parameters}) => ${body}`, call);
    }
  }

  if (fn && reachesUnwrap(fn, checker)) file.note("differs", call, UNWRAP_INSIDE);
  const types = writtenTypeArguments(call, file);
  // The sync one takes the function's type and the error's, where the stand-in takes three.
  const [wrapped, error = "unknown"] = types;
  const three = types.length === 2 ? [`Parameters<${wrapped}>`, `ReturnType<${wrapped}>`, error] : types;
  return edits.text(call, settingCallee(call, standIn(api, call, file) + bracketed(three)));
}

function takesNothing(fn: Expression, checker: TypeChecker): boolean {
  const signatures = checker.getTypeAtLocation(fn).getCallSignatures();
  return signatures.length > 0 && signatures.every(({ parameters }) => parameters.length === 0);
}

/** A default or a pattern can throw, so it has to stay inside. */
function canLiftParameters(fn: ArrowFunction, mapErr: Expression | undefined, file: File): boolean {
  return fn.parameters.every(({ name, type, initializer }) => {
    if (!ts.isIdentifier(name) || initializer || (file.isTypeScript && !type)) return false;
    return !(mapErr && mentions(mapErr, name.text)) && !/Result$/.test(name.text);
  });
}

/** `(text: string) => parse(text)` becomes `(text: string) => Result.try(() => parse(text))`. */
function lifted(wrapping: Wrapping, fn: ArrowFunction, file: File): string {
  const close = fn.getChildren().find(({ kind }) => kind === ts.SyntaxKind.CloseParenToken);
  const end = close?.end ?? fn.parameters.end;
  const head = file.edits.slice(fn.getStart(), end).replace(isAsync(fn) ? /^async\s*/ : "", "");
  const emptied = { start: fn.getStart(), end, text: isAsync(fn) ? "async ()" : "()" };
  return `${head} => ${tryCall(wrapping, [emptied], file)}`;
}

function tryCall({ call, api, fn = call, mapErr }: Wrapping, toTask: Edit[], file: File): string {
  const callee = `${file.scope.value("Result", call.expression)}.${api === "fromThrowable" ? "try" : "tryAsync"}`;
  // Without a mapper, ours would wrap what is thrown in a Thrown.
  const mapper = mapErr
    ? annotating(mapErr, errorTypeOf(call, file))
    : [inserting(fn.end, `,${breakBefore(fn) ?? " "}(error) => error`)];
  return file.edits.text(call, settingCallee(call, callee), ...toTask, ...mapper);
}

function resultOf(call: CallExpression, checker: TypeChecker): Type | undefined {
  return checker.getTypeAtLocation(call).getCallSignatures()[0]?.getReturnType();
}

function errorTypeOf(call: CallExpression, file: File): string | undefined {
  return writtenTypeArguments(call, file).at(-1) ?? pinnedTypes(call, file, resultOf(call, file.checker))[1];
}
