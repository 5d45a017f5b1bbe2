// Jest compares two Errs by what they yield, as lists. test/system/equality.test.ts runs Jest itself.
import { err } from "upshot";
import { expect, it } from "vitest";
import { NotFound } from "../support/errors.js";

const comparedOf = (result) => [...result[Symbol.iterator]().next().value];

it("shows an Error's class, a tagged error's fields, and what a context wraps", () => {
  const [native, tagged] = [Object.assign(new RangeError("far"), { code: 1 }), new NotFound({ id: 7 })];
  const inContext = err(tagged).context("loading");

  expect(comparedOf(err(native))).toEqual([native, [RangeError, undefined]]);
  expect(comparedOf(err(tagged))).toEqual([tagged, [NotFound, { _tag: "NotFound", id: 7 }]]);
  expect(comparedOf(inContext)).toEqual([
    inContext.error,
    [inContext.error.constructor, comparedOf(err(tagged))],
  ]);
});

it("pads any other error with a matcher of anything, so that a user's matcher can stand for an Error", () => {
  const [error, padding, ...rest] = comparedOf(err("odd"));
  expect([error, padding.asymmetricMatch([RangeError]), rest]).toEqual(["odd", true, []]);
});
