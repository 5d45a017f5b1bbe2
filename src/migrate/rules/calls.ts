// Edits to the parts of a call.
import type { CallExpression, NewExpression } from "typescript";
import { ts } from "../compiler.js";
import type { Edit } from "../syntax/edits.js";

export type Call = CallExpression | NewExpression;

/** Replaces everything before the opening bracket. */
export function settingCallee(call: Call, callee: string): Edit {
  if (!call.arguments) return { start: call.getStart(), end: call.end, text: `${callee}()` };
  return { start: call.getStart(), end: call.arguments.pos - 1, text: callee };
}

export function droppingTypeArguments({ typeArguments, arguments: args }: CallExpression): Edit[] {
  return typeArguments ? [{ start: typeArguments.pos - 1, end: args.pos - 1, text: "" }] : [];
}

export function droppingArguments({ arguments: args, end }: CallExpression): Edit[] {
  return args.length ? [{ start: args.pos, end: end - 1, text: "" }] : [];
}

export function hasSpread(call: Call): boolean {
  return call.arguments?.some(ts.isSpreadElement) ?? false;
}

/** `ok` has two signatures, so TypeScript loses the value's type when it is passed as a callback by name. */
export function wrappingValue(ok: string): string {
  return `(value) => ${ok}(value)`;
}
