import assert from "node:assert";
import { Context, MissingValue, Option, Panic, Result, Thrown, ensure, err, none, ok, some } from "upshot";
import { describe, expect, it, vi } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { hostile, thrownBy } from "../support/hostile.js";

describe("as data", () => {
  it("owns only its tag and its content", () => {
    expect([ok(1), ok(), err(2), some(3), none].map((each) => Reflect.ownKeys(each).join())).toEqual([
      "_tag,value",
      "_tag,value",
      "_tag,error",
      "_tag,value",
      "_tag",
    ]);
  });

  it("is decided by the tag alone", () => {
    expect([some(undefined).isSome(), err(undefined).isErr(), ok(undefined).isOk()]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it.each([
    [ok(1), "Ok(1)"],
    [err("odd"), 'Err("odd")'],
    [some(ok([1n, { a: null }])), 'Some(Ok(["1",{"a":null}]))'],
    [none, "None"],
    [err(new NotFound({ id: 7 })), "Err(NotFound: there is no order 7)"],
    [err({ why: new RangeError("far") }), 'Err({"why":"RangeError: far"})'],
    [ok(Object.create(null)), "Ok([unprintable])"],
  ])("prints %s", (value, text) => expect(String(value)).toBe(text));

  it.each([
    ["two Oks", () => ok(1), () => ok(2)],
    ["two Errs", () => err(1), () => err(2)],
    ["nested Errs", () => err(err({ a: 1 })), () => err(err({ a: 2 }))],
    ["two Somes", () => some(1), () => some(2)],
    ["an Ok and an Err", () => ok(1), () => err(1)],
    ["None and a Some of undefined", () => none, () => some(undefined)],
  ])("is compared by content although it is iterable: %s", (_what, one, other) => {
    expect(one()).toEqual(one());
    expect(one()).not.toEqual(other());
    assert.deepStrictEqual(one(), one());
    assert.notDeepStrictEqual(one(), other());
    assert.notDeepEqual(one(), other());
  });

  it("ends when it is spread", () => {
    expect([ok(1), err(1), some(1), none].map((each) => [...each].length)).toEqual([0, 1, 0, 1]);
  });

  it("is recognised, and look-alikes are not", () => {
    const values = [ok(1), err(1), some(1), none, { _tag: "Ok", value: 1 }, null, ok(1).toAsync()];
    expect(values.map(Result.is)).toEqual([true, true, false, false, false, false, false]);
    expect(values.map(Option.is)).toEqual([false, false, true, true, false, false, false]);
  });

  it("takes no stack trace in err()", () => {
    const capture = vi.spyOn(Error, "captureStackTrace");
    const construct = vi.spyOn(globalThis, "Error");
    const failure = err("plain");
    const calls = capture.mock.calls.length + construct.mock.calls.length;
    vi.restoreAllMocks();
    expect([calls, "stack" in failure]).toEqual([0, false]);
  });
});

describe("a failed unwrap", () => {
  it.each([
    ["unwrap of an Err", () => err("odd").unwrap(), 'called unwrap() on Err("odd")', "odd"],
    ["expect of an Err", () => err("odd").expect("it is even"), 'it is even: "odd"', "odd"],
    ["unwrapErr of an Ok", () => ok(1).unwrapErr(), "called unwrapErr() on Ok(1)", undefined],
    ["expectErr of an Ok", () => ok(1).expectErr("it fails"), "it fails: 1", undefined],
    ["unwrap of None", () => none.unwrap(), "called unwrap() on None", undefined],
    ["expect of None", () => none.expect("it is set"), "it is set", undefined],
  ])("is a Panic whose top frame is the caller: %s", (_what, action, message, cause) => {
    const bug = thrownBy(action);
    expect(bug).toBeInstanceOf(Panic);
    expect([bug.message, bug.cause]).toEqual([message, cause]);
    const [title, top] = bug.stack.split("\n");
    expect(title).toBe(`Panic: ${message}`);
    expect(top).toContain("result.test.ts");
  });

  it.each(hostile)("is a Panic when the error is %s", (_name, value) => {
    const bug = thrownBy(() => err(value()).unwrap());
    expect([bug instanceof Panic, bug.cause === value()]).toEqual([true, true]);
  });
});

describe("our own methods", () => {
  it("match runs one arm", () => {
    const arms = {
      ok: (v) => `ok ${v}`,
      err: (e) => `err ${e}`,
      some: (v) => `some ${v}`,
      none: () => "none",
    };
    expect([ok(1), err(2), some(3), none].map((each) => each.match(arms))).toEqual([
      "ok 1",
      "err 2",
      "some 3",
      "none",
    ]);
  });

  it("orThrow throws the error itself", () => {
    const error = new StoreDown();
    expect(thrownBy(() => err(error).orThrow())).toBe(error);
    expect(ok(1).orThrow()).toBe(1);
  });

  it("context wraps the error, and builds its message only then", () => {
    const message = vi.fn(() => "loading");
    expect([ok(1).context(message), some(1).context(message)]).toEqual([ok(1), ok(1)]);
    expect(message).not.toHaveBeenCalled();
    const { error } = err("odd").context(message);
    expect(error).toBeInstanceOf(Context);
    expect([error._tag, error.message, error.cause, error.stack]).toEqual([
      "Context",
      "loading",
      "odd",
      "Context: loading",
    ]);
  });

  it("context on None is a MissingValue", () => {
    const { error } = none.context("no port");
    expect(error).toBeInstanceOf(MissingValue);
    expect([error._tag, error.message]).toEqual(["MissingValue", "no port"]);
  });

  it("catchTag takes a tag or family through context, and leaves the rest as it was", () => {
    const error = new StoreDown();
    const failed = err(error).context("a").context("b");
    for (const key of ["StoreDown", "StoreError", "AppError"]) {
      expect(failed.catchTag(key, ok).value).toBe(error);
    }
    for (const key of ["NotFound", "Context", "_"]) expect(failed.catchTag(key, ok)).toBe(failed);
    expect(err({ _tag: "Plain" }).catchTag("Plain", () => ok(1))).toEqual(ok(1));
    expect(ok(1).catchTag("StoreDown", () => ok(2))).toEqual(ok(1));
  });

  it("converts from and to null and undefined", () => {
    expect([null, undefined, 0, "", false].map(Option.from)).toEqual([
      none,
      none,
      some(0),
      some(""),
      some(false),
    ]);
    expect([none.toNullable(), none.toUndefined(), some(1).toNullable(), some(1).toUndefined()]).toEqual([
      null,
      undefined,
      1,
      1,
    ]);
  });

  it("ensure builds its error only on failure", () => {
    expect(ensure(true, () => assert.fail())).toEqual(ok());
    expect(ensure(false, () => "no")).toEqual(err("no"));
  });

  it("lets a callback's throw through", () => {
    expect(() => ok(1).map(() => assert.fail("bug"))).toThrow("bug");
  });
});

describe("Result.try and Result.tryAsync", () => {
  const throwing = (value) => () => {
    throw value;
  };

  it("give Ok of the value", async () => {
    expect([Result.try(() => 1), await Result.tryAsync(async () => 1)]).toEqual([ok(1), ok(1)]);
  });

  it.each(hostile)("keep %s as the cause of a Thrown", async (_name, value) => {
    const results = [
      Result.try(throwing(value())),
      await Result.tryAsync(throwing(value())),
      await Result.tryAsync(() => Promise.reject(value())),
    ];
    for (const { error } of results) {
      expect([error instanceof Thrown, error._tag, error.message, error.cause === value()]).toEqual([
        true,
        "Thrown",
        "the call threw",
        true,
      ]);
    }
  });

  it("map what was thrown", async () => {
    expect(Result.try(throwing(1), (n) => n + 1)).toEqual(err(2));
    expect(await Result.tryAsync(throwing(1), async (n) => n + 1)).toEqual(err(2));
  });

  it("let a Panic through, and a throw from mapErr", async () => {
    expect(() => Result.try(() => none.unwrap())).toThrow(Panic);
    await expect(Result.tryAsync(async () => none.unwrap())).rejects.toThrow(Panic);
    expect(() => Result.try(throwing(1), throwing(new Error("bug")))).toThrow("bug");
    await expect(Result.tryAsync(throwing(1), throwing(new Error("bug")))).rejects.toThrow("bug");
  });

  it("say which to use for a promise", () => {
    expect(() => Result.try(async () => 1)).toThrow("got a promise: use Result.tryAsync");
  });
});
