import { Context, causes, findCause, none, report, rootCause, some } from "upshot";
import { describe, expect, it } from "vitest";
import { NotFound, StoreDown, StoreError } from "../support/errors.js";
import { hostile } from "../support/hostile.js";

const driver = new Error("disk I/O error");
const store = new StoreDown({ cause: driver });
const top = new Context("loading order 7", store);
const line = (error) => report(error, { style: "line" });

describe("a cause chain", () => {
  it("runs from the error to its root", () => {
    expect(causes(top)).toEqual([top, store, driver]);
    expect(rootCause(top)).toBe(driver);
    expect([findCause(top, StoreError), findCause(top, NotFound)]).toEqual([some(store), none]);
  });

  it("keeps null as a cause, and ends at undefined", () => {
    expect([
      causes(new Error("a", { cause: null })).length,
      causes(new Error("a", { cause: undefined })).length,
    ]).toEqual([2, 1]);
  });

  it("ends at a cycle", () => {
    const first = new Error("a");
    first.cause = new Error("b", { cause: first });
    expect(line(first)).toBe("a: b");
  });

  it("may be very long", () => {
    let error = "root";
    for (let layer = 0; layer < 200_000; layer++) error = { message: "layer", cause: error };
    expect([causes(error).length, rootCause(error), report(error).split("\n").length]).toEqual([
      200_001,
      "root",
      200_003,
    ]);
  });

  it.each(hostile)("may hold %s", (_name, value) => {
    for (const error of [value(), new StoreDown({ cause: value() }), new AggregateError([value()], "all")]) {
      expect(causes(error)[0] === error).toBe(true);
      expect(findCause(error, NotFound)).toBe(none);
      expect(report(error, { stack: true })).not.toBe("");
    }
  });
});

describe("report", () => {
  it("is the message alone when there is no cause", () => expect(report(driver)).toBe("disk I/O error"));

  it("does not number a single cause", () => {
    expect(report(store)).toBe("the store did not answer\n\nCaused by:\n    disk I/O error");
  });

  it("numbers several", () => {
    expect(report(top)).toBe(
      "loading order 7\n\nCaused by:\n    0: the store did not answer\n    1: disk I/O error",
    );
  });

  it("fits one line on request", () => {
    expect(line(top)).toBe("loading order 7: the store did not answer: disk I/O error");
    expect(line(new Error("two\r\n  lines"))).toBe("two lines");
  });

  it("indents a message of several lines", () => {
    expect(report(new Context("a", new Context("b\nc", "d")))).toBe(
      "a\n\nCaused by:\n    0: b\n       c\n    1: d",
    );
  });

  it("says a message once although a wrapper repeats it", () => {
    expect(line(new Error(`query failed: ${driver.message}`, { cause: driver }))).toBe(
      "query failed: disk I/O error",
    );
    expect(line(new Error("a long way round: b", { cause: "b" }))).toBe("a long way round: b");
    expect(line(new Error("x: undefined"))).toBe("x: undefined");
  });

  it.each([
    ["text", "text"],
    [null, "null"],
    [{ _tag: "Plain", id: 1 }, '{"_tag":"Plain","id":1}'],
    [{ message: 5 }, '{"message":5}'],
    [new TypeError(), "TypeError"],
  ])("shows %j", (error, text) => expect(report(error)).toBe(text));

  it("shows the members of an AggregateError or an array", () => {
    const all = new AggregateError([store, "timed out"], "no replica answered");
    expect(report(all)).toBe(
      "no replica answered\n  - the store did not answer: disk I/O error\n  - timed out",
    );
    expect(line(all)).toBe("no replica answered [the store did not answer: disk I/O error; timed out]");
    expect([line(["a", "b"]), line(new AggregateError(["a"]))]).toEqual(["2 failed [a; b]", "1 failed [a]"]);
  });

  it("shows both halves of a SuppressedError", () => {
    let thrown;
    try {
      using file = {
        [Symbol.dispose]() {
          throw new Error("closing failed");
        },
      };
      throw driver;
    } catch (error) {
      thrown = error;
    }
    expect(line(thrown)).toMatch(/\[closing failed; disk I\/O error\]$/);
  });

  it("ends on errors that hold themselves, or are nested without end", () => {
    const loop = new AggregateError([], "loop");
    loop.errors.push(loop, loop);
    expect(line(loop)).toBe("loop [loop [...]; loop [...]]");
    let deep = "core";
    for (let layer = 0; layer < 50_000; layer++) deep = { message: "x", errors: [deep] };
    expect(line(deep)).toBe(`${"x [".repeat(33)}...${"]".repeat(33)}`);
  });

  it("adds each layer's frames on request", () => {
    const error = {
      message: "a",
      stack: "Error: a\n    at f (a.js:1:2)\n    at g (a.js:3:4)",
      cause: { message: "b at c", stack: "h@b.js:15:16" },
    };
    expect(report(error, { stack: true })).toBe(
      "a\n    at f (a.js:1:2)\n    at g (a.js:3:4)\n\nCaused by:\n    b at c\n    h@b.js:15:16",
    );
    expect(report(new Context("a", "b"), { stack: true })).toBe("a\n\nCaused by:\n    b");
  });
});
