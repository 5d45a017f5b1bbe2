import { err, none, ok, some } from "upshot";
import { assertErr, assertNone, assertOk, assertSome, testBody } from "upshot/testing";
import { expect, it } from "vitest";
import { NotFound, StoreDown, StoreError } from "../support/errors.js";
import { thrownBy } from "../support/hostile.js";

const down = new StoreDown({ cause: "disk" });
const failed = err(down).context("saving");
const CHAIN = "got an Err of StoreDown: saving\n\nCaused by:\n    0: the store did not answer\n    1: disk";

it("gives back the content", async () => {
  expect([assertOk(ok(1)), await assertOk(ok(2).toAsync()), assertSome(some(3)), assertNone(none)]).toEqual([
    1,
    2,
    3,
    undefined,
  ]);
  expect(assertErr(failed)).toBe(failed.error);
  expect(await assertErr(Promise.resolve(failed), StoreError)).toBe(down);
});

it.each([
  ["assertOk of an Err", () => assertOk(failed), `expected Ok, ${CHAIN}`],
  ["assertErr of another class", () => assertErr(failed, NotFound), `expected an Err of NotFound, ${CHAIN}`],
  ["assertErr of an Ok", () => assertErr(ok(1)), "expected an Err, got Ok(1)"],
  ["assertSome of None", () => assertSome(none), "expected Some, got None"],
  ["assertNone of a Some", () => assertNone(some(1)), "expected None, got Some(1)"],
  ["assertNone of no Option", () => assertNone(undefined), "expected None, got undefined"],
])("fails at the caller, with the cause chain: %s", (_what, action, message) => {
  const failure = thrownBy(action);
  expect([failure.name, failure.message]).toEqual(["AssertionError", message]);
  expect(failure.stack.match(/ +at .*/)[0]).toContain("assertions.test.ts");
});

it.each([1, 2])(
  "lets a body use yield*, with the runner's arguments (%d)",
  testBody(async function* (n) {
    expect(yield* ok(n).toAsync()).toBeGreaterThan(0);
  }),
);

it("fails a body that ends with an Err", async () => {
  await expect(
    testBody(function* () {
      yield* failed;
    })(),
  ).rejects.toThrow(CHAIN);
});
