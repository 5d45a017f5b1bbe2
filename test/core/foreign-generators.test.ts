// A compiler's output is a plain function that returns something like a generator.
import { AsyncResult, Panic, Result, err, ok } from "upshot";
import { expect, it } from "vitest";

/** It fails with "first", and its `finally` ends with `last`. */
function failingThen(last) {
  const failure = err("first")[Symbol.iterator]().next().value;
  return () => ({
    next: async () => ({ done: false, value: failure }),
    return: async () => ({ done: true, value: last }),
  });
}

it("takes the Err that a lowered finally returns", async () =>
  expect(await Result.gen(failingThen(err("second")))).toEqual(err("second")));

it("panics, with the error as the cause, when a lowered finally ends with anything else", async () => {
  const bug = await Result.gen(failingThen(ok(1))).catch((thrown) => thrown);
  expect([bug instanceof Panic, bug.message, bug.cause]).toEqual([
    true,
    expect.stringContaining("target ES2018"),
    "first",
  ]);
});

it("lets a native generator behind a plain function replace its Err in a finally", async () => {
  async function* native() {
    try {
      yield* err("first");
    } finally {
      // eslint-disable-next-line no-unsafe-finally -- that is the case
      return ok(1);
    }
  }
  expect(await Result.gen(() => native())).toEqual(ok(1));
});

it("refuses an iterator that cannot be closed", () =>
  expect(() => Result.gen(() => ({ next() {} }))).toThrow("expected a function*"));

it("hands back the rejection that SWC's yield* throws into an AsyncResult", () =>
  expect(AsyncResult.ok(1)[Symbol.asyncIterator]().throw("bug")).rejects.toBe("bug"));
