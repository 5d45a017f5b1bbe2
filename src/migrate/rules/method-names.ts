// The names of neverthrow's methods, wherever they are read: called or not.
import type { Node } from "typescript";
import { ts } from "../compiler.js";
import type { File } from "../file.js";
import { type Timing, isInNeverthrow, isUntyped, mayBeTheirs, timingOf } from "../neverthrow.js";
import { type Member, callOf, memberOf } from "../syntax/tree.js";
import { hasSpread } from "./calls.js";
import { isCaughtUnwrap } from "./unwraps.js";

/** Methods that need only another name, and so may be passed around as well as called. */
const RENAMED = new Map([
  ["_unsafeUnwrap", "unwrap"],
  ["_unsafeUnwrapErr", "unwrapErr"],
  ["andTee", "inspect"],
  ["orTee", "inspectErr"],
]);

/** Methods whose calls change shape. */
const RESHAPED = ["match", "asyncAndThrough", "asyncAndThen", "asyncMap", "safeUnwrap"];

export function isChangedMethod(name: string): boolean {
  return RENAMED.has(name) || RESHAPED.includes(name);
}

/** Undefined unless the member is a Result's. Nothing else has an `_unsafeUnwrap`, so that needs no type. */
export function timingOfOwner({ owner, name }: Member, { checker }: File): Timing | undefined {
  const timing = timingOf(owner, checker);
  if (timing) return timing;
  if (isUntyped(checker.getTypeAtLocation(owner))) {
    return name.text.startsWith("_unsafe") ? "sync" : undefined;
  }
  return checker.getSymbolAtLocation(name)?.declarations?.some(isInNeverthrow) ? "either" : undefined;
}

export function rewriteMethodName(node: Node, file: File): string | undefined {
  if (ts.isBindingElement(node)) {
    const name = (node.propertyName ?? node.name).getText();
    if (isChangedMethod(name) && mayBeTheirs(node.parent, file.checker)) {
      file.note("left", node, `${name} is taken off its Result here. Rewrite it by hand.`);
    }
  }

  const member = ts.isSourceFile(node) ? undefined : memberOf(node.parent);
  if (member?.name !== node || !isChangedMethod(member.name.text)) return;
  noteRisks(member, file);
  const isCaught = isCaughtUnwrap(node, file.checker);
  if (isCaught) {
    file.note(
      "differs",
      node,
      "If this fails, the error mapper gets the error itself, and not { data, message }.",
    );
  }
  const renamed = isCaught ? "orThrow" : RENAMED.get(member.name.text);
  return renamed && timingOfOwner(member, file)
    ? node.getText().replace(member.name.text, renamed)
    : undefined;
}

function noteRisks(member: Member, file: File): void {
  const { owner, name } = member;
  const method = name.text;
  const call = callOf(name.parent);

  if (!timingOf(owner, file.checker) && isUntyped(file.checker.getTypeAtLocation(owner))) {
    if (method.startsWith("_unsafe")) {
      file.note("differs", name, `This has no type. It was taken for a Result because of ${method}.`);
    } else if (method !== "match" || call?.arguments.length === 2) {
      file.note("left", name, `This has no type. If it is a Result, rewrite ${method} by hand.`);
    }
  } else if (method.endsWith("Tee") && timingOfOwner(member, file)) {
    const message = `${method} ignored a throw or a rejection in its callback. ${RENAMED.get(method)} lets it through.`;
    file.note("differs", name, message);
  } else if (RESHAPED.includes(method) && mayBeTheirs(owner, file.checker)) {
    const isPlainCall = call?.expression === name.parent && !hasSpread(call);
    if (!isPlainCall) file.note("left", name, `${method} is not simply called here. Rewrite it by hand.`);
  }
}
