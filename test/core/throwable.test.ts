import {
  AsyncResult,
  Panic,
  Result,
  Thrown,
  TransactionFailed,
  deserialize,
  err,
  ok,
  panic,
  serialize,
  transaction,
} from "upshot";
import { describe, expect, it } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";

describe.each([
  ["Result", Result.fromThrowable],
  ["AsyncResult", AsyncResult.fromThrowable],
])("%s.fromThrowable", (_name, fromThrowable) => {
  it("keeps this, the parameters, the name and the length", async () => {
    const add = fromThrowable(function add(a, b) {
      return this.base + a + b;
    });
    expect([await add.call({ base: 1 }, 2, 3), add.name, add.length]).toEqual([ok(6), "add", 2]);
  });

  it("turns a throw into a Thrown, or into what mapErr gives", async () => {
    expect(await fromThrowable(JSON.parse)("{")).toMatchObject({ error: expect.any(Thrown) });
    expect(await fromThrowable(JSON.parse, ({ name }) => name)("{")).toEqual(err("SyntaxError"));
  });

  it("lets a Panic through, and refuses what is no function", async () => {
    await expect(async () => await fromThrowable(panic)("bug")).rejects.toThrow(Panic);
    expect(() => fromThrowable(undefined)).toThrow("expected a function, got undefined");
  });
});

it("AsyncResult.fromThrowable takes a rejection, which the other form refuses to meet", async () => {
  expect(await AsyncResult.fromThrowable(() => Promise.reject("no"), String)()).toEqual(err("no"));
  expect(Result.fromThrowable(async () => 1)).toThrow("AsyncResult.fromThrowable");
});

it("Result.tryAsync takes a promise or any thenable, and nothing else", async () => {
  expect(await Result.tryAsync(Promise.reject("no"), String)).toEqual(err("no"));
  expect(await Result.tryAsync({ then: (resolve) => resolve(1) }).map(String)).toEqual(ok("1"));
  expect(() => Result.tryAsync(1)).toThrow("expected a function or a promise, got 1");
});

it("AsyncResult.fromSafePromise gives an Ok, and a rejection stays one", async () => {
  expect(await AsyncResult.fromSafePromise(Promise.resolve(err(1))).map(String)).toEqual(ok("Err(1)"));
  await expect(AsyncResult.fromSafePromise(Promise.reject("bug"))).rejects.toBe("bug");
});

it("catchTag takes a list of tags and families", async () => {
  const recover = (result) => result.catchTag(["NotFound", "StoreError"], ({ _tag }) => ok(_tag));
  expect(recover(err(new NotFound({ id: 1 })))).toEqual(ok("NotFound"));
  expect(await recover(AsyncResult.err(new StoreDown()).context("saving"))).toEqual(ok("StoreDown"));
  expect(recover(err({ _tag: "Other" }))).toEqual(err({ _tag: "Other" }));
});

it("TransactionFailed is the class of a failed transaction, also once it was stored", async () => {
  const { error } = await transaction({ transaction: () => Promise.reject("down") }, ok);
  expect([error, deserialize(serialize(error)).value]).toEqual(Array(2).fill(expect.any(TransactionFailed)));
});
