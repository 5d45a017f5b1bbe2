// The iterator behind `yield*`. It is written by hand because a generator costs several times as much.

/**
 * What `yield*` hands to the running `?` body on a failure. A bare `yield` hands over the Result itself, and that
 * is how both the compiler and the run time tell the two apart.
 */
export interface EarlyExit<Failure> {
  readonly "yield*": Failure;
}

/**
 * For a success, it finishes at once with the value. For a failure, it yields itself and then ends, so that spreading
 * or comparing an Err ends too. It is one class, and its own iterator result, so that `yield*` meets a single shape.
 */
export const Step = class implements EarlyExit<unknown> {
  declare readonly "yield*": unknown;
  declare done: boolean;
  declare value: unknown;

  constructor(value: unknown, failure?: unknown) {
    this["yield*"] = failure;
    this.done = true;
    this.value = value;
  }

  next(): this {
    if (this["yield*"]) {
      this.done = this.value === this;
      this.value = this;
    }
    return this;
  }
};
