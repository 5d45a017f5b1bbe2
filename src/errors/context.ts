import { describeChain, withoutContext } from "./chain.js";
import { taggedClass } from "./tagged.js";
import { peek } from "./unknown-value.js";

/** A message, or a function that builds it only when there is a failure to explain. */
export type Message = string | (() => string);

/**
 * What `result.context(message)` wraps an error in. Reports show it, and `matchError`, `catchTag` and error maps see
 * through it. `_tag` and `instanceof` do not: they tell of the wrapper. It has no stack of its own, so it is cheap.
 */
export class Context<E> extends taggedClass("Context", { message: textOf, stack: false }) {
  declare readonly cause: E;
  declare readonly message: string;

  constructor(message: Message, cause: E) {
    super({ message, cause });
  }

  /** As JSON, an error in context is the error itself. */
  toJSON(key?: string): unknown {
    const error = withoutContext(this);
    const toJSON = peek(error, "toJSON");
    // `JSON.stringify` calls only one `toJSON` for each value.
    return typeof toJSON === "function" ? toJSON.call(error, key) : error;
  }

  /** `console.log` goes only two levels down, which two contexts would use up. */
  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return { context: describeChain(this), error: withoutContext(this) };
  }
}

/** The error of `none.context(message)`. */
export class MissingValue extends taggedClass("MissingValue", { message: textOf }) {
  declare readonly message: string;
}

export function textOf({ message }: { message: Message }): string {
  return typeof message === "function" ? message() : message;
}
