import { expect, it } from "vitest";
import { Option, Result, ok, some } from "upshot";

/** A plain function that returns a generator, as a compiler's output is. */
const lowered = (body) => (depth) => body(depth);

it.each([
  ["Result.fn", Result.fn, ok],
  ["Option.fn", Option.fn, some],
  ["a lowered Result.fn", (body) => Result.fn(lowered(body)), ok],
])("each level of %s adds two frames to the user's one", (_name, make, wrap) => {
  const level = make(function* (depth) {
    return depth === 0 ? wrap(new Error().stack) : wrap(yield* level(depth - 1));
  });
  const frames = level(5).value.split("\n").slice(1, 11);
  expect(frames.flatMap((frame, index) => (frame.includes("frames.test.ts") ? index : []))).toEqual([
    0, 3, 6, 9,
  ]);
});
