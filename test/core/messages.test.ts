import { AsyncResult, Option, Panic, Result, err, none, ok, some } from "upshot";
import { expect, it } from "vitest";

it.each([
  [
    "yield* expected Result, got None: convert it with .okOr(error)",
    () =>
      Result.gen(function* () {
        yield* none;
      }),
  ],
  [
    "yield* expected Option, got Err(1): convert it with .ok()",
    () =>
      Option.gen(function* () {
        yield* err(1);
      }),
  ],
  [
    "expected a returned Result, got 5: return ok(value), err(error) or nothing",
    () =>
      Result.gen(function* () {
        return 5;
      }),
  ],
  [
    "expected a returned Option, got 5: return some(value), none or nothing",
    () =>
      Option.gen(function* () {
        return 5;
      }),
  ],
  ["expected a sync function*: an Option body cannot be async", () => Option.gen(async function* () {})],
  ["Result.try got a promise: use Result.tryAsync", () => Result.try(async () => 1)],
])("names the cause and the cure: %s", (message, misuse) => {
  expect(misuse).toThrow(new Panic(message));
});

it("says why several bugs come as one", async () => {
  await expect(AsyncResult.all([Promise.reject(1), Promise.reject(2)])).rejects.toThrow(
    "several tasks threw",
  );
});

it("is shown as it is when Vitest finds it unequal", () => {
  expect(() => expect(ok(1)).toEqual(err("no"))).toThrow('expected Ok(1) to deeply equal Err("no")');
  expect(() => expect([some(1)]).toEqual([none])).toThrow("expected [ Some(1) ] to deeply equal [ None ]");
});
