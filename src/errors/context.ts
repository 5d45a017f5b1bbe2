import { taggedClass } from "./tagged.js";

/** A message, or a function that builds it only when there is a failure to explain. */
export type Message = string | (() => string);

/**
 * What `result.context(message)` wraps an error in. Reports show it; `matchError`, `catchTag` and error maps
 * see through it. It has no stack of its own, so it is cheap to add at every layer.
 */
export class Context<E> extends taggedClass("Context", {
  message: (f: { message: string }) => f.message,
  stack: false,
}) {
  declare readonly cause: E;

  constructor(message: Message, cause: E) {
    super({ message: textOf(message), cause });
  }
}

/** The error of `none.context(message)`. */
export class MissingValue extends taggedClass("MissingValue", {
  message: (f: { message: Message }) => textOf(f.message),
}) {}

function textOf(message: Message): string {
  return typeof message === "function" ? message() : message;
}
