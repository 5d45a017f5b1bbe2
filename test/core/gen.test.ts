/* eslint-disable no-unsafe-finally -- what a `finally` can do to an early exit is the subject here */
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { AsyncResult, Option, Panic, Result, err, none, ok, some } from "upshot";
import { describe, expect, inject, it } from "vitest";

// This file runs twice: as it is, and through the compiler.
it("is compiled in the one run, and not in the other", () => {
  const probe = () =>
    Result.gen(function* () {
      yield* ok();
    });
  expect(String(probe).includes("yield")).toBe(!inject("isCompiled"));
});

describe("a sync body", () => {
  it("gives the value of each Ok, and what it returns", () => {
    expect(
      Result.gen(function* () {
        return ok((yield* ok(1)) + (yield* ok(2)));
      }),
    ).toEqual(ok(3));
    expect(
      Result.gen(function* () {
        return err("late");
      }),
    ).toEqual(err("late"));
    expect(
      Result.gen(function* () {
        yield* ok(1);
      }),
    ).toEqual(ok());
  });

  it("ends with the first Err, which no catch block sees", () => {
    const failure = err("first");
    const seen = [];
    const result = Result.gen(function* () {
      try {
        yield* failure;
        seen.push("after");
      } catch {
        seen.push("caught");
      }
    });
    expect(result).toBe(failure);
    expect(seen).toEqual([]);
  });

  it("runs finally and using when an Err ends it early", () => {
    const seen = [];
    const result = Result.gen(function* () {
      using lock = { [Symbol.dispose]: () => seen.push("disposed") };
      try {
        yield* err("stop");
      } finally {
        seen.push(yield* ok("finally"));
      }
    });
    expect([result, seen]).toEqual([err("stop"), ["finally", "disposed"]]);
  });

  it("lets an Err in a finally replace the first, and still runs the outer ones", () => {
    const seen = [];
    const result = Result.gen(function* () {
      try {
        try {
          yield* err("first");
        } finally {
          yield* err("second");
          seen.push("rest of inner");
        }
      } finally {
        seen.push("outer");
      }
    });
    expect([result, seen]).toEqual([err("second"), ["outer"]]);
  });

  it("lets a return in a finally replace the Err", () => {
    expect(
      Result.gen(function* () {
        try {
          yield* err(1);
        } finally {
          return ok(2);
        }
      }),
    ).toEqual(ok(2));
  });

  it("delegates to a helper generator, and closes it", () => {
    const seen = [];
    function* helper(result) {
      try {
        return (yield* result) + 1;
      } finally {
        seen.push("closed");
      }
    }
    const run = Result.fn(function* (result) {
      return ok(yield* helper(result));
    });
    expect([run(ok(1)), run(err("no")), seen]).toEqual([ok(2), err("no"), ["closed", "closed"]]);
  });

  it("lets a throw through", () => {
    expect(() =>
      Result.gen(function* () {
        yield* ok(1);
        throw new Error("bug");
      }),
    ).toThrow("bug");
  });

  it("takes a million steps", () => {
    const result = Result.gen(function* () {
      let sum = 0;
      for (let step = 0; step < 1_000_000; step++) sum += yield* ok(1);
      return ok(sum);
    });
    expect(result).toEqual(ok(1_000_000));
  });

  it("keeps this, the arguments, the name and the length", () => {
    const account = {
      base: 10,
      add: Result.fn(function* add(a, b = 2) {
        return ok([this.base + a + b, arguments.length]);
      }),
    };
    expect([account.add(1), account.add.name, account.add.length]).toEqual([ok([13, 1]), "add", 1]);
  });

  it("may be frozen, bound, or a plain function that returns a generator", () => {
    function* body() {
      return ok(yield* ok(1));
    }
    for (const form of [Object.freeze(body), body.bind(null), () => body()]) {
      expect(Result.gen(form)).toEqual(ok(1));
    }
  });
});

describe("an async body", () => {
  it("takes a Result, an AsyncResult and an awaited promise", async () => {
    const result = Result.gen(async function* () {
      return ok([yield* ok(1), yield* ok(2).toAsync(), yield* await sleep(1, ok(3))]);
    });
    expect(await result.map((all) => all.join())).toEqual(ok("1,2,3"));
  });

  it("may return an AsyncResult, or nothing", async () => {
    expect(
      await Result.gen(async function* () {
        return err(1).toAsync();
      }),
    ).toEqual(err(1));
    expect(
      await Result.gen(async function* () {
        yield* ok(1);
      }),
    ).toEqual(ok());
  });

  it("awaits a promise that is the value of an Ok, as its type says", async () => {
    const thenable = { then: (resolve) => resolve(3) };
    expect(
      await Result.gen(async function* () {
        return ok([yield* ok(sleep(1, 1)), yield* await sleep(1, ok(sleep(1, 2))), yield* ok(thenable)]);
      }),
    ).toEqual(ok([1, 2, 3]));
  });

  it("throws in the body when that promise rejects", async () => {
    expect(
      await Result.gen(async function* () {
        try {
          yield* ok(Promise.reject("bug"));
        } catch (thrown) {
          return ok(thrown);
        }
      }),
    ).toEqual(ok("bug"));
  });

  it("leaves a promise as it is in an AsyncResult or an Err, as their types say", async () => {
    const promise = Promise.resolve(1);
    const result = await Result.gen(async function* () {
      const value = yield* AsyncResult.ok(promise);
      yield* err(value);
    });
    expect(result.unwrapErr()).toBe(promise);
  });

  it("starts at once", () => {
    const seen = [];
    Result.gen(async function* () {
      seen.push("started");
    });
    expect(seen).toEqual(["started"]);
  });

  it.each([
    ["an Err", err("stop")],
    ["an AsyncResult", err("stop").toAsync()],
  ])("awaits finally and using on an early exit by %s", async (_what, failure) => {
    const seen = [];
    const result = await Result.gen(async function* () {
      await using connection = {
        [Symbol.asyncDispose]: async () => void seen.push(await sleep(2, "disposed")),
      };
      try {
        yield* failure;
      } finally {
        seen.push(yield* AsyncResult.from(sleep(2, ok("finally"))));
      }
    });
    expect([result, seen]).toEqual([err("stop"), ["finally", "disposed"]]);
  });

  it("lets an Err in a finally replace the first, and still runs the outer ones", async () => {
    const seen = [];
    const result = await Result.gen(async function* () {
      try {
        try {
          yield* err("first");
        } finally {
          yield* err("second").toAsync();
        }
      } finally {
        seen.push(await sleep(1, "outer"));
      }
    });
    expect([result, seen]).toEqual([err("second"), ["outer"]]);
  });

  it("rejects on a bug, wherever it is", async () => {
    const broken = AsyncResult.from(Promise.reject(new Error("bug")));
    await expect(
      Result.gen(async function* () {
        yield* broken;
      }),
    ).rejects.toThrow("bug");
    await expect(
      Result.fn(async function* ({ id }) {
        return ok(id);
      })(undefined),
    ).rejects.toThrow(TypeError);
  });

  it("takes a hundred thousand steps", async () => {
    const result = await Result.gen(async function* () {
      let sum = 0;
      for (let step = 0; step < 100_000; step++) sum += yield* ok(1).toAsync();
      return ok(sum);
    });
    expect(result).toEqual(ok(100_000));
  });

  it("keeps this, and may be a plain function that returns a generator", async () => {
    const body = async function* (n) {
      return ok(this.base + (yield* ok(n)));
    };
    expect(await Result.fn(body).call({ base: 1 }, 2)).toEqual(ok(3));
    expect(await Result.fn((n) => body.call({ base: 1 }, n))(2)).toEqual(ok(3));
  });
});

describe("an Option body", () => {
  const add = Option.fn(function* (a, b) {
    return some((yield* a) + (yield* b));
  });

  it("ends with the first None", () => {
    expect([add(some(1), some(2)), add(none, some(2)), add(some(1), none)]).toEqual([some(3), none, none]);
  });

  it("gives Some of nothing when it returns nothing", () => {
    expect(
      Option.gen(function* () {
        yield* some(1);
      }),
    ).toEqual(some(undefined));
  });
});

describe("misuse", () => {
  it.each([ok(1), err(1), undefined])(
    "says to write yield* for a bare yield of %s, after cleaning up",
    async (value) => {
      const seen = [];
      const bug = new Panic("write yield* instead of yield");
      expect(() =>
        Result.gen(function* () {
          try {
            yield value;
          } finally {
            seen.push("sync");
            yield* err(2);
          }
        }),
      ).toThrow(bug);
      await expect(
        Result.gen(async function* () {
          try {
            yield value;
          } finally {
            seen.push("async");
            yield* err(2);
          }
        }),
      ).rejects.toThrow(bug);
      expect(seen).toEqual(["sync", "async"]);
    },
  );

  it("refuses the other kind of failure", async () => {
    expect(() =>
      Result.gen(function* () {
        yield* none;
      }),
    ).toThrow("yield* expected Result, got None");
    expect(() =>
      Option.gen(function* () {
        yield* err(1);
      }),
    ).toThrow("yield* expected Option, got Err(1)");
    await expect(
      Result.gen(async function* () {
        yield* none;
      }),
    ).rejects.toThrow(Panic);
  });

  it("refuses a returned value that is not wrapped", async () => {
    expect(() =>
      Result.gen(function* () {
        return 5;
      }),
    ).toThrow("expected a returned Result, got 5");
    expect(() =>
      Option.gen(function* () {
        return ok(5);
      }),
    ).toThrow("expected a returned Option, got Ok(5)");
    await expect(
      Result.gen(async function* () {
        return null;
      }),
    ).rejects.toThrow(Panic);
  });

  it("refuses what is not a generator", () => {
    expect(() => Result.gen(() => ok(1))).toThrow("expected a function*, got Ok(1)");
    expect(() => Result.fn(undefined)).toThrow("expected a function*, got undefined");
    expect(() => Option.gen(async function* () {})).toThrow("expected a sync function*");
  });
});

it("equals the same andThen chain", async () => {
  const step = fc.func(
    fc.oneof({ weight: 5, arbitrary: fc.integer().map(ok) }, { weight: 1, arbitrary: fc.string().map(err) }),
  );
  await fc.assert(
    fc.asyncProperty(fc.integer(), fc.array(step), async (start, steps) => {
      const chained = steps.reduce((result, next) => result.andThen(next), ok(start));
      const sync = Result.fn(function* (value) {
        for (const next of steps) value = yield* next(value);
        return ok(value);
      });
      const async = Result.fn(async function* (value) {
        for (const next of steps) value = yield* next(value).toAsync();
        return ok(value);
      });
      expect([sync(start), await async(start)]).toStrictEqual([chained, chained]);
    }),
  );
});

describe("a body that is given its this", () => {
  class Shelf {
    #stock = 3;
    take(count) {
      return Result.gen(this, function* () {
        yield* count > this.#stock ? err("too few") : ok();
        return ok((this.#stock -= count));
      });
    }
    takeTwice(count) {
      return Result.gen(this, async function* () {
        yield* this.take(count);
        return yield* Result.gen(this, function* () {
          return ok(this.take(count));
        });
      });
    }
    static named() {
      return Option.gen(this, function* () {
        return some(yield* some(this.name));
      });
    }
  }

  it("runs with it: sync, async, nested and in an Option", async () => {
    expect([new Shelf().take(1), new Shelf().take(4), Shelf.named()]).toEqual([
      ok(2),
      err("too few"),
      some("Shelf"),
    ]);
    expect([await new Shelf().takeTwice(1), await new Shelf().takeTwice(2)]).toEqual([ok(1), err("too few")]);
  });

  it("works it out once, also where that takes a yield*", () => {
    const selves = [{ n: 1 }, { n: 2 }];
    const outer = Result.gen(function* () {
      return Result.gen(yield* ok(selves.pop()), function* () {
        return ok(this.n);
      });
    });
    expect([outer, selves.length]).toEqual([ok(2), 1]);
  });

  it("is not confused with a callback's further arguments", () => {
    function* body() {
      return ok(this);
    }
    expect([body].map(Result.gen)).toEqual([ok(undefined)]);
  });
});
