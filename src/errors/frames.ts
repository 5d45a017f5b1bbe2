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
  return linesBesideMessage(stack, peek(error, "message")).filter((line) => V8_FRAME.test(line));
}

function linesBesideMessage(stack: string, message: unknown): string[] {
  if (typeof message !== "string" || message === "") return stack.split("\n");
  const heading = `: ${message}`;
  const start = stack.indexOf(heading);
  if (start >= 0) return stack.slice(start + heading.length).split("\n");
  // The message has changed since the stack was taken. Knex, for one, puts more before it.
  const lines = stack.split("\n");
  const end = lines.findIndex((line, index) => index > 0 && !message.includes(line));
  return lines.slice(end === -1 ? lines.length : end);
}
