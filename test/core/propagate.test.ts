import assert from "node:assert/strict";
import { Panic, err, none, ok, some } from "upshot";
import { expect, it } from "vitest";

const samples = () => [
  ok(1),
  ok(2),
  ok([1]),
  ok(ok(1)),
  ok(err(1)),
  err(1),
  err(2),
  err(err(1)),
  some(1),
  some(2),
  none,
];

it("is no async iterable, which frameworks take for a stream", () => {
  expect(samples().filter((each) => Symbol.asyncIterator in each)).toEqual([]);
});

it("panics with the cure when its iterator is turned into a list", () => {
  for (const each of samples()) {
    const serialize = () => Array.from(each[Symbol.iterator]());
    expect(serialize).toThrow(Panic);
    expect(serialize).toThrow('toPlain(result, errors) from "upshot/http"');
  }
});

it("equals its like and nothing else, in Vitest and node:assert", () => {
  for (const [row, left] of samples().entries()) {
    for (const [column, right] of samples().entries()) {
      const expectation = row === column ? expect({ held: left }) : expect({ held: left }).not;
      expectation.toEqual({ held: right });
      expectation.toStrictEqual({ held: right });
      (row === column ? assert.deepEqual : assert.notDeepEqual)(left, right);
    }
  }
});
