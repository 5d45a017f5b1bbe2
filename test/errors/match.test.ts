import { Context, Panic, matchError } from "upshot";
import { expect, it } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { hostile, thrownBy } from "../support/hostile.js";

it("picks the most specific key, whatever their order", () => {
  const keys = ["_", "AppError", "StoreError", "StoreDown"];
  for (let count = 1; count <= keys.length; count++) {
    const handlers = Object.fromEntries(keys.slice(0, count).map((key) => [key, () => key]));
    expect(matchError(new StoreDown(), handlers)).toBe(keys[count - 1]);
  }
});

it("hands over the error without its context", () => {
  const error = new NotFound({ id: 1 });
  let wrapped = error;
  for (let layer = 0; layer < 20_000; layer++) wrapped = new Context("layer", wrapped);
  expect(matchError(wrapped, { NotFound: (e) => e })).toBe(error);
  expect(matchError(wrapped, { _: (e) => e })).toBe(error);
});

it("does not look at the cause of an error that is not context", () => {
  expect(
    matchError(new StoreDown({ cause: new NotFound({ id: 1 }) }), { NotFound: () => 1, _: () => 2 }),
  ).toBe(2);
});

it("takes any object with a tag, but no key that the handlers only inherit", () => {
  expect(matchError({ _tag: "Plain" }, { Plain: () => 1 })).toBe(1);
  expect(matchError({ _tag: "toString" }, { _: () => 2 })).toBe(2);
  expect(matchError({}, { undefined: () => 1, _: () => 2 })).toBe(2);
});

it("panics, keeping the error, when no handler fits", () => {
  const error = new NotFound({ id: 1 });
  const bug = thrownBy(() => matchError(error, { StoreDown: () => 1 }));
  expect(bug).toBeInstanceOf(Panic);
  expect([bug.message, bug.cause]).toEqual(["no handler for NotFound: there is no order 1", error]);
});

it.each(hostile)("gives %s to the catch-all", (_name, value) => {
  expect(matchError(new Context("a", value()), { _: (e) => e === value() })).toBe(true);
});
