import { AsyncResult, Panic, err, ok } from "upshot";
import { describe, expect, it } from "vitest";

const later = <T>(ms: number, value: T) => new Promise<T>((resolve) => setTimeout(resolve, ms, value));

describe("AsyncResult.ok and AsyncResult.err", () => {
  it("start a chain", async () => {
    expect(await AsyncResult.ok(1).map((n) => n + 1)).toEqual(ok(2));
    expect(await AsyncResult.ok()).toEqual(ok());
    expect(await AsyncResult.err("a").mapErr((text) => `${text}b`)).toEqual(err("ab"));
  });

  it("hold a promise as it is, as ok and err do", async () => {
    const promise = Promise.resolve(1);
    expect((await AsyncResult.ok(promise)).unwrap()).toBe(promise);
    expect((await AsyncResult.err(promise)).unwrapErr()).toBe(promise);
  });

  it("give a promise, with catch and finally", async () => {
    const seen: string[] = [];
    expect(await AsyncResult.err("a").finally(() => seen.push("finally"))).toEqual(err("a"));
    const broken = AsyncResult.ok(1).map(() => Promise.reject("bug"));
    expect(await broken.catch((bug) => bug)).toBe("bug");
    expect(seen).toEqual(["finally"]);
  });
});

describe("AsyncResult.accumulate", () => {
  it("gives every value in the shape it came in", async () => {
    expect(await AsyncResult.accumulate([later(2, ok(1)), ok("a")])).toEqual(ok([1, "a"]));
    expect(await AsyncResult.accumulate({ a: AsyncResult.ok(1), b: ok(2) })).toEqual(ok({ a: 1, b: 2 }));
    expect(await AsyncResult.accumulate(new Set([AsyncResult.ok(1)]))).toEqual(ok([1]));
    expect(await AsyncResult.accumulate([])).toEqual(ok([]));
  });

  it("gives every error by position, whichever came first", async () => {
    expect(await AsyncResult.accumulate([later(5, err("a")), ok(1), err("b")])).toEqual(err(["a", "b"]));
  });

  it("loses no bug behind an Err or another bug", async () => {
    const work = [err("a"), Promise.reject("first"), later(2, 0).then(() => Promise.reject("second"))];
    await expect(AsyncResult.accumulate(work)).rejects.toMatchObject({ errors: ["first", "second"] });
  });

  it("panics at a member that is no Result", async () => {
    await expect(AsyncResult.accumulate([Promise.resolve(1)] as never)).rejects.toThrow(Panic);
  });
});
