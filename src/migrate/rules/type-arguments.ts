// A call's type arguments: those that are written, or where the call is pinned, those that neverthrow inferred.
import type { Node, Type, TypeChecker } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { isTheirs, variantsOf } from "../neverthrow.js";
import type { Call } from "./calls.js";

/** A longer type would hide the code that it is there to help. */
const LONGEST = 100;

export function writtenTypeArguments(call: Call, { edits }: File): string[] {
  return call.typeArguments?.map((type) => edits.text(type)) ?? [];
}

/** For a call whose type parameters are the value's and the error's. */
export function typeArgumentsOf(call: Call, file: File): string[] {
  return call.typeArguments ? writtenTypeArguments(call, file) : pinnedTypes(call, file);
}

/** The types of the value and the error that a pinned call gives. Nothing, if they have no short name here. */
export function pinnedTypes(call: Call, file: File, type?: Type): string[] {
  if (!file.isTypeScript || !file.isPinned(call)) return [];
  return namesOf(sidesOf(type ?? file.checker.getTypeAtLocation(call), file.checker), call, file);
}

/** How to write these types at `site`. Nothing, unless each has a short name there. */
export function namesOf(types: readonly Type[], site: Node, { checker, style }: File): string[] {
  const flags = ts.TypeFormatFlags.UseFullyQualifiedType | ts.TypeFormatFlags.NoTruncation;
  const quotes = style.quote === "'" ? ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType : 0;
  const names = types.map((type) => checker.typeToString(type, site, flags | quotes).replaceAll("; }", " }"));
  const isUsable = (name: string): boolean =>
    name.length <= LONGEST && !/import\(|\b(ResultAsync|Ok|Err)</.test(name);
  return names.every(isUsable) ? names : [];
}

/** The `T` and the `E` of one of neverthrow's types. */
export function sidesOf(type: Type, checker: TypeChecker): readonly Type[] {
  const variant = variantsOf(type, checker).find(isTheirs);
  // Each of neverthrow's three types is a generic class, so this is a reference to one.
  return variant ? checker.getTypeArguments(variant as never).slice(0, 2) : [];
}

export function bracketed(types: readonly string[]): string {
  return types.length ? `<${types.join(", ")}>` : "";
}
