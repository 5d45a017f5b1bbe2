import { err } from "upshot";
import { expect, it } from "vitest";
import { NotFound } from "../support/errors.js";

it.each([
  ["a tagged error", new NotFound({ id: 7 })],
  ["a plain object", { _tag: "NoOrder", cause: "why" }],
  ["a string", "boom"],
  ["null", null],
  ["undefined", undefined],
  ["something with a toJSON", { toJSON: (key) => `under ${key}` }],
  ["an array of errors", [err(1).context("first").error, 2]],
])("context leaves the JSON of %s as it is", (_name, error) => {
  const plain = JSON.stringify(err(error));
  expect(JSON.stringify(err(error).context("loading"))).toBe(plain);
  expect(JSON.stringify(err(error).context("loading").context("starting"))).toBe(plain);
});
