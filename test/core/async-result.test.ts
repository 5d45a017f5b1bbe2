import { setTimeout as sleep } from "node:timers/promises";
import { AsyncResult, Panic, err, ok, report } from "upshot";
import { expect, it } from "vitest";
import { StoreDown } from "../support/errors.js";

const bug = () => {
  throw new Error("bug");
};

it("comes from a Result, a promise of one or an AsyncResult", async () => {
  for (const source of [ok(1), Promise.resolve(ok(1)), ok(1).toAsync()]) {
    expect(
      await AsyncResult.from(source)
        .toAsync()
        .map((n) => n + 1),
    ).toEqual(ok(2));
  }
});

it("rejects when it is given something else", async () => {
  await expect(AsyncResult.from(Promise.resolve(5))).rejects.toThrow(new Panic("expected a Result, got 5"));
  await expect(
    ok(1)
      .toAsync()
      .andThen(async () => 5),
  ).rejects.toThrow("expected a Result, got 5");
});

it.each([
  ...["map", "andThen", "inspect", "isOkAnd"].map((method) => [method, ok(1)]),
  ...["mapErr", "orElse", "inspectErr", "context", "unwrapOrElse"].map((method) => [method, err(1)]),
])("rejects, and is not left pending, when the callback of %s throws", async (method, start) => {
  await expect(start.toAsync()[method](bug)).rejects.toThrow("bug");
  if (method !== "context") await expect(start.toAsync()[method](async () => bug())).rejects.toThrow("bug");
});

it("carries a bug past every later step", async () => {
  await expect(ok(1).toAsync().map(bug).orElse(ok).mapErr(String).unwrapOr(0)).rejects.toThrow("bug");
});

it.each(["and", "or"])("%s reports a bug in its argument, even one that comes first", async (method) => {
  await expect(AsyncResult.from(sleep(5, err(1)))[method](Promise.reject(new Error("bug")))).rejects.toThrow(
    "bug",
  );
});

it("waits for inspect and inspectErr", async () => {
  const seen = [];
  await ok(1)
    .toAsync()
    .inspect(async (n) => seen.push(await sleep(2, n)));
  await err(2)
    .toAsync()
    .inspectErr(async (n) => seen.push(await sleep(2, n)));
  expect(seen).toEqual([1, 2]);
});

it("has context, catchTag, match, flatten and orThrow", async () => {
  const failed = err(new StoreDown()).toAsync().context("loading");
  expect(await failed.match({ ok: String, err: async (e) => report(e, { style: "line" }) })).toBe(
    "loading: the store did not answer",
  );
  expect(await failed.catchTag("StoreError", async () => ok(0)).map((n) => n + 1)).toEqual(ok(1));
  expect(await ok(ok(1).toAsync()).toAsync().flatten().map(String)).toEqual(ok("1"));
  await expect(failed.orThrow()).rejects.toBe(await failed.unwrapErr());
});

it("ends when it is iterated", async () => {
  const steps = [];
  for await (const step of err(1).toAsync()) steps.push(step);
  expect(steps).toHaveLength(1);
});
