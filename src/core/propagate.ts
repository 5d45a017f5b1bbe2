// The iterators behind `yield*`. They are written by hand because a generator costs several times as much.

/**
 * What `yield*` hands to the running `?` body on a failure. A bare `yield` hands over the Result itself, and that
 * is how both the compiler and the run time tell the two apart.
 */
export interface EarlyExit<Failure> {
  readonly "yield*": Failure;
}

/** Finishes at once with a value. It is its own iterator result, to save an allocation. */
export class Proceed {
  declare readonly done: true;
  declare readonly value: unknown;

  constructor(value: unknown) {
    this.done = true;
    this.value = value;
  }

  next(): this {
    return this;
  }
}

/** Yields itself once and then ends, so that spreading or comparing an Err ends too. */
export class Exit implements EarlyExit<unknown> {
  declare readonly "yield*": unknown;
  declare private spent: boolean;

  constructor(failure: unknown) {
    this["yield*"] = failure;
    this.spent = false;
  }

  next(): IteratorResult<this, this> {
    const done = this.spent;
    this.spent = true;
    return { done, value: this };
  }
}
