import { inspect } from "node:util";
import { Result, err, none, ok, some } from "upshot";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

const values = () => [ok(1), err(2), some(3), none];

it("has the tag of each kind", () =>
  expect(values().map(({ _tag }) => _tag)).toEqual(["Ok", "Err", "Some", "None"]));

it("prints as its text in Chai and Vitest", () =>
  expect(values().map((value) => value[Symbol.for("chai/inspect")]())).toEqual([
    "Ok(1)",
    "Err(2)",
    "Some(3)",
    "None",
  ]));

it("hands Node's console the value itself, and Bun's what Node's printer makes of it", () => {
  const print = (value) =>
    value[Symbol.for("nodejs.util.inspect.custom")](0, { breakLength: Infinity }, inspect);
  for (const value of values()) expect(print(value)).toBe(value);

  vi.stubGlobal("Bun", {});
  expect([ok({ a: {} }), err(2), some(3), none].map(print)).toEqual([
    expect.stringMatching(/\{ _tag: 'Ok', value: \[Object\] \}$/),
    expect.stringMatching(/\{ _tag: 'Err', error: 2 \}$/),
    expect.stringMatching(/\{ _tag: 'Some', value: 3 \}$/),
    expect.stringMatching(/\{ _tag: 'None' \}$/),
  ]);
});

it("is known to other copies by a registered symbol", () =>
  expect(ok(1)[Symbol.for("upshot.kind")]).toBe("Result"));

it("names what Result.any was given in place of a Result", () =>
  expect(() => Result.any([err(1), 2])).toThrow("expected Results, got 2"));
