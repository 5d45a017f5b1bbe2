import fc from "fast-check";
import * as neverthrow from "neverthrow";
import { describe, expect, it, vi } from "vitest";
import { AsyncResult, Panic, err, ok } from "upshot";
import { fromNeverthrow, toNeverthrow } from "upshot/neverthrow";

const results = fc.oneof(fc.integer().map(ok), fc.string().map(err));

describe("andThrough", () => {
  it("agrees with neverthrow's, sync and async", () =>
    fc.assert(
      fc.asyncProperty(results, fc.func(results), async (start, check) => {
        const theirs = toNeverthrow(start).andThrough((value) => toNeverthrow(check(value)));
        const expected = fromNeverthrow(theirs);
        expect(start.andThrough(check)).toEqual(expected);
        for (const step of [check, async (value) => check(value), (value) => check(value).toAsync()]) {
          expect(await start.toAsync().andThrough(step)).toEqual(expected);
        }
      }),
    ));

  it("does not run the step after an Err", async () => {
    const check = vi.fn(ok);
    err("no").andThrough(check);
    await AsyncResult.err("no").andThrough(check);
    expect(check).not.toHaveBeenCalled();
  });

  it("leaves a promise in the value as it is", async () => {
    const promise = Promise.resolve(1);
    expect((await AsyncResult.ok(promise).andThrough(() => ok())).value).toBe(promise);
  });

  it.each([[false], [undefined], [neverthrow.err("no")]])("panics if the step returns %s", async (value) => {
    expect(() => ok(1).andThrough(() => value)).toThrow(Panic);
    await expect(AsyncResult.ok(1).andThrough(() => value)).rejects.toThrow("expected a Result");
  });

  it("panics if a sync Result's step is async, which would lose its error", () =>
    expect(() => ok(1).andThrough(() => AsyncResult.err("no"))).toThrow("expected a Result"));
});

describe("an AsyncResult's finally", () => {
  const bug = new Error("bug");
  const STARTS = { ok: async () => ok(1), err: async () => err("no"), bug: () => Promise.reject(bug) };
  const CLEAN_UPS = {
    nothing: () => undefined,
    sync: (log) => () => log.push("cleaned"),
    async: (log) => () => new Promise((resolve) => setTimeout(resolve)).then(() => log.push("cleaned")),
    failing: () => () => Promise.reject(new Error("second")),
  };

  it.each(Object.keys(STARTS).flatMap((start) => Object.keys(CLEAN_UPS).map((cleanUp) => [start, cleanUp])))(
    "is a promise's that keeps the chain: %s, %s",
    async (start, cleanUp) => {
      const [ours, native] = [[], []];
      const chained = AsyncResult.from(STARTS[start]()).finally(CLEAN_UPS[cleanUp](ours));
      ours.push(
        ...(await Promise.allSettled([chained.map((n) => n)]).then((each) => [ours.length, ...each])),
      );
      const plain = STARTS[start]().finally(CLEAN_UPS[cleanUp](native));
      native.push(...(await Promise.allSettled([plain]).then((each) => [native.length, ...each])));
      expect(ours).toEqual(native);
    },
  );
});
