import fc from "fast-check";
import { err, none, ok, some } from "upshot";
import { describe, expect, it } from "vitest";

const result = fc.oneof(fc.integer().map(ok), fc.string().map(err));
const option = fc.oneof(fc.integer().map(some), fc.constant(none));
const pure = fc.func(fc.integer());

describe.each([
  ["Result", ok, result],
  ["Option", some, option],
  ["AsyncResult", (value) => ok(value).toAsync(), result.map((each) => each.toAsync())],
])("%s", (_name, unit, monad) => {
  const step = fc.func(monad);
  const holds = (sides) =>
    fc.assert(
      fc.asyncProperty(
        fc.record({ m: monad, x: fc.integer(), p: pure, q: pure, f: step, g: step }),
        async (given) => {
          const [left, right] = sides(given);
          expect(await left).toStrictEqual(await right);
        },
      ),
    );

  it("maps identity to identity", () => holds(({ m }) => [m.map((x) => x), m]));
  it("maps a composition as two maps", () =>
    holds(({ m, p, q }) => [m.map(p).map(q), m.map((x) => q(p(x)))]));
  it("has a left identity", () => holds(({ x, f }) => [unit(x).andThen(f), f(x)]));
  it("has a right identity", () => holds(({ m }) => [m.andThen(unit), m]));
  it("is associative", () =>
    holds(({ m, f, g }) => [m.andThen(f).andThen(g), m.andThen((x) => f(x).andThen(g))]));
});
