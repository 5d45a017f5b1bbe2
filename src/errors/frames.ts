import { peek } from "./unknown-value.js";

const V8_FRAME = /^ +at /;
/** Firefox and Safari write `name@file:line:column`, or `name@[native code]`. */
const OTHER_FRAME = /^[^@:]*@.*(:\d+|\])$/;

/** The lines of an error's stack that are frames. A line of its message is never one, whatever it looks like. */
export function framesOf(error: unknown): string[] {
  const stack = peek(error, "stack");
  if (typeof stack !== "string") return [];
  const lines = stack.split("\n");
  // Only V8 puts a heading above the frames.
  if (OTHER_FRAME.test(lines[0] ?? "")) return lines.filter((line) => OTHER_FRAME.test(line));
  return afterMessage(stack, peek(error, "message"))
    .split("\n")
    .filter((line) => V8_FRAME.test(line));
}

function afterMessage(stack: string, message: unknown): string {
  if (typeof message !== "string" || message === "") return stack;
  const heading = `: ${message}`;
  const start = stack.indexOf(heading);
  // A message that was changed after the stack was taken is not in it.
  return start === -1 ? stack : stack.slice(start + heading.length);
}
