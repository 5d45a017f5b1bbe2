import { taggedClass } from "./tagged.js";

/** A message, or a function that builds it only when there is a failure to explain. */
export type Message = string | (() => string);

/**
 * What `result.context(message)` wraps an error in. Reports show it; `matchError`, `catchTag` and error maps
 * see through it. It has no stack of its own, so it is cheap to add at every layer.
 */
export class Context<E> extends taggedClass("Context", { message: textOf, stack: false }) {
  declare readonly cause: E;
  declare readonly message: string;

  constructor(message: Message, cause: E) {
    super({ message, cause });
  }
}

/** The error of `none.context(message)`. */
export class MissingValue extends taggedClass("MissingValue", { message: textOf }) {
  declare readonly message: string;
}

function textOf({ message }: { message: Message }): string {
  return typeof message === "function" ? message() : message;
}
