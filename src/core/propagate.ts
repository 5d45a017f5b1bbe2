// The iterator behind `yield*`. It is written by hand because a generator costs several times as much.
import { panic } from "../errors/panic.js";
import { Exit } from "./early-exit.js";

/**
 * For a success, it finishes at once with the value. For a failure, it yields an `EarlyExit` and then ends, so that
 * comparing two Errs ends too. It is one class, and its own iterator result, so that `yield*` meets a single shape.
 */
export const Propagator = class {
  declare done: boolean;
  declare value: unknown;
  /** The Err or None that has yet to be yielded. */
  declare failure: unknown;

  constructor(value: unknown, failure?: unknown) {
    this.done = true;
    this.value = value;
    this.failure = failure;
  }

  next(): this {
    this.done = this.failure === undefined;
    if (!this.done) {
      this.value = new Exit(this.failure);
      this.failure = undefined;
    }
    return this;
  }

  /**
   * React's serializer takes any iterable for a list, and calls `Array.from` on its iterator, which would send `[]`.
   * `yield*` and the equality of test runners only call `next`.
   */
  [Symbol.iterator](): never {
    panic(
      'a Result or Option is not a list: send toPlain(result, errors) from "upshot/http", or option.toNullable()',
    );
  }
};
