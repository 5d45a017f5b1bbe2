// These define their classes inside the tests, so that a fault in defining one fails a test and not the file's import.
import { ValidationFailed, defineError, errorFamily, matchError } from "upshot";
import { expect, it } from "vitest";

it("matches an error by its tag, its family, or the family above that", () => {
  class Outer extends errorFamily("Outer") {}
  class Inner extends errorFamily("Inner", { family: Outer }) {}
  class Leaf extends defineError("Leaf", { family: Inner }) {}
  class Lone extends defineError("Lone") {}

  const keyOf = (error, key) => matchError(error, { [key]: () => key, _: () => "_" });
  expect(["Leaf", "Inner", "Outer", "Lone"].map((key) => keyOf(new Leaf(), key))).toEqual([
    "Leaf",
    "Inner",
    "Outer",
    "_",
  ]);
  expect(keyOf(new Lone(), "Outer")).toBe("_");
});

it("says how to mend a tag or a family that will not do", () => {
  expect(() => defineError("_")).toThrow("use a name other than _, Context and Panic");
  expect(() => defineError("A", { family: Error })).toThrow("the family of A must come from errorFamily()");
});

it("matches an error's stand-in only where no handler takes the error itself", () => {
  const error = { _tag: "New", _unmatched: () => ({ _tag: "Unexpected" }) };
  const Unexpected = () => "stand-in";
  expect([matchError(error, { Unexpected }), matchError(error, { Unexpected, New: () => "own" })]).toEqual([
    "stand-in",
    "own",
  ]);
});

it("lists the first ten issues in a ValidationFailed's message, each with its path", () => {
  const issues = [
    { message: "whole", path: [] },
    { message: "part", path: ["a", 0] },
    ...Array(9).fill({ message: "x", path: [] }),
  ];
  expect(String(new ValidationFailed({ issues }))).toBe(
    `ValidationFailed: whole; a.0: part${"; x".repeat(8)}`,
  );
});
