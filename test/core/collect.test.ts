import { setTimeout as sleep } from "node:timers/promises";
import { AsyncResult, Option, Result, err, none, ok, some } from "upshot";
import { expect, it } from "vitest";

it("keeps the shape of a tuple, an iterable or a record", async () => {
  for (const [all, unit] of [
    [Result.all, ok],
    [Result.accumulate, ok],
    [AsyncResult.all, ok],
    [Option.all, some],
  ]) {
    expect(await all([unit(1), unit("a")])).toEqual(unit([1, "a"]));
    expect(await all(new Set([unit(1), unit(2)]))).toEqual(unit([1, 2]));
    expect(await all({ a: unit(1), b: unit(2) })).toEqual(unit({ a: 1, b: 2 }));
    expect([await all([]), await all({})]).toEqual([unit([]), unit({})]);
  }
});

it.each([
  ["Result.all", Result.all, ok(1), err("stop")],
  ["Option.all", Option.all, some(1), none],
  ["Result.any", Result.any, err(1), ok("stop")],
])(
  "%s stops reading once the answer is known, and closes the iterator",
  (_what, combine, first, decisive) => {
    const seen = [];
    function* source() {
      try {
        yield first;
        yield decisive;
        seen.push("read on");
      } finally {
        seen.push("closed");
      }
    }
    expect(combine(source())).toBe(decisive);
    expect(seen).toEqual(["closed"]);
  },
);

it("gives every error, in order", () => {
  expect(Result.accumulate({ a: err(1), b: ok(2), c: err(3) })).toEqual(err([1, 3]));
  expect(Result.any([err(1), err(2)])).toEqual(err([1, 2]));
  expect(Result.any([])).toEqual(err([]));
  expect(Result.partition([ok(1), err(2), ok(3)])).toEqual([[1, 3], [2]]);
});

it("takes a million Results without overflowing the stack", async () => {
  const many = Array.from({ length: 1_000_000 }, (_, index) => ok(index));
  expect(Result.all(many).value).toHaveLength(1_000_000);
  expect(Result.accumulate(many).value).toHaveLength(1_000_000);
  expect((await AsyncResult.all(many.slice(0, 200_000))).value).toHaveLength(200_000);
});

it("keeps a key called __proto__ as a key", () => {
  const { value } = Result.all({ ["__proto__"]: ok({ admin: true }) });
  expect([Object.keys(value), value.admin]).toEqual([["__proto__"], undefined]);
});

it("gives the first Err by position, and hides no bug behind it", async () => {
  expect(await AsyncResult.all([sleep(5, err("slow")), err("fast").toAsync()])).toEqual(err("slow"));
  await expect(AsyncResult.all([err(1), sleep(5).then(() => none.unwrap())])).rejects.toThrow("unwrap");
});

it("loses no bug behind another", async () => {
  const bugs = () => [Promise.reject("first"), sleep(5).then(() => Promise.reject("second"))];
  await expect(AsyncResult.all(bugs())).rejects.toMatchObject({ errors: ["first", "second"] });
  const [first, second] = bugs();
  await expect(AsyncResult.from(first).and(second)).rejects.toMatchObject({ errors: ["first", "second"] });
});

it("names what it cannot take", () => {
  expect(() => Result.all([ok(1), 2])).toThrow("expected Results, got 2");
  expect(() => Option.all([ok(1)])).toThrow("expected Options, got Ok(1)");
  for (const wrong of [ok(1), null, "ab", Promise.resolve([])]) {
    expect(() => Result.all(wrong)).toThrow("expected an iterable or a record, got");
  }
});
