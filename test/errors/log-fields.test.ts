import { toLog } from "upshot";
import { describe, expect, it } from "vitest";

function fieldsOf(fields) {
  const { name, message, ...rest } = toLog(Object.assign(new Error("failed"), fields)).causes[0];
  return rest;
}

describe("a logged error's fields", () => {
  it("keep booleans and null, and have an Error as its text", () =>
    expect(fieldsOf({ yes: true, no: false, none: null, last: new RangeError("far") })).toEqual({
      yes: true,
      no: false,
      none: null,
      last: "RangeError: far",
    }));

  it("leave out its own cause and stack, and not those of a field", () => {
    const inner = { cause: "a", stack: "b" };
    expect(toLog({ message: "failed", cause: "root", stack: "top", inner }).causes[0]).toEqual({
      name: "Error",
      message: "failed",
      inner,
    });
  });

  it("have 20 items of a list, and say how many more there are", () => {
    const list = (length) => Array.from({ length }, (_, index) => index);
    expect(fieldsOf({ full: list(20), long: list(23) })).toEqual({
      full: list(20),
      long: [...list(20), "3 more"],
    });
  });

  it("have 50 keys of an object", () => {
    const wide = Object.fromEntries(Array.from({ length: 51 }, (_, index) => [`k${index}`, 0]));
    expect(Object.keys(fieldsOf({ wide }).wide)).toHaveLength(50);
  });

  it("go four levels deep", () =>
    expect(fieldsOf({ a: { b: { c: { d: { kept: 1, e: { lost: 1 } } } } } })).toEqual({
      a: { b: { c: { d: { kept: 1 } } } },
    }));

  it("stop at the thousandth value", () => {
    const rows = Array(3).fill(Array(20).fill(Array(20).fill(0)));
    const { rows: copied } = fieldsOf({ rows });
    expect(copied.flat(2).filter((value) => value === 0)).toHaveLength(1000);
  });

  it("have an object that is used twice both times, and no way back to the error", () => {
    const shared = { id: 1 };
    const error = Object.assign({ message: "failed" }, { one: shared, two: shared });
    expect(toLog(Object.assign(error, { self: error })).causes[0]).toEqual({
      name: "Error",
      message: "failed",
      one: shared,
      two: shared,
    });
  });

  it.each([
    ["a string", "text"],
    ["bytes", Uint8Array.of(1)],
    ["an empty list", Object.assign([], { extra: 1 })],
  ])("are none for %s", (_what, error) =>
    expect(Object.keys(toLog(error).causes[0])).toEqual(["name", "message"]),
  );

  it("lose the middle of a text only past 500 bytes, however few characters that is", () => {
    const [fits, wide] = ["a".repeat(498), "€".repeat(200)];
    expect(fieldsOf({ fits, wide })).toEqual({ fits, wide: expect.stringMatching(/^€+ \.\.\. €+$/) });
  });
});

describe("credentials in fields", () => {
  it.each(["credential", "credentials", "x-auth", "auth", "sig", "licenseKey"])(
    "are redacted under %s",
    (key) => expect(fieldsOf({ [key]: "hunter2" })).toEqual({ [key]: "[redacted]" }),
  );

  it.each(["bypass", "author", "signal", "apiKeyCount"])("are not assumed under %s", (key) =>
    expect(fieldsOf({ [key]: "plain" })).toEqual({ [key]: "plain" }),
  );

  it.each([
    ["auth", "[redacted]"],
    ["hello", "[redacted]"],
    ["get", ["a"]],
  ])("are found in the arguments of Redis's %s only if it signs in", (name, args) =>
    expect(fieldsOf({ command: { name, args: ["a"] } })).toEqual({ command: { name, args } }),
  );

  it("are found under `key` only in a query", () => {
    const [keyed, unkeyed] = [{ key: "k", page: 2 }, { page: 2 }];
    expect(fieldsOf({ params: keyed, query: unkeyed, subquery: keyed, queryLog: keyed })).toEqual({
      params: { key: "[redacted]", page: 2 },
      query: unkeyed,
      subquery: keyed,
      queryLog: keyed,
    });
  });

  it("are left out of each form of a list of headers, and of no other list", () => {
    const pairs = [["Cookie", "a=1"], ["Accept", "token"], [7, "x"], "loose"];
    const rawHeaders = ["Cookie", "a=1", "Accept", "token", "Host", "shop"];
    expect(fieldsOf({ rawHeaders, headers: pairs, header: pairs, headersSeen: pairs })).toEqual({
      rawHeaders: rawHeaders.slice(2),
      headers: pairs.slice(1),
      header: pairs.slice(1),
      headersSeen: pairs,
    });
  });
});

it.each([
  ["GET /a?key=abc&page=2", "GET /a?key=[redacted]&page=2"],
  ["Bearer a1.b2-c3 failed", "Bearer [redacted] failed"],
  ['token="a b" password=cd;', "token=[redacted] password=[redacted];"],
  ['{"secret":1234,"id":56}', '{"secret":"[redacted]","id":56}'],
  ['amqp://app:a"b"c@queue', "amqp://app:[redacted]@queue"],
])("logs the text %s without its secret, and whole otherwise", (message, logged) =>
  expect(toLog(new Error(message)).message).toBe(logged),
);

it("has the frames under the name and the message", () =>
  expect(toLog({ message: "failed", stack: "Error: failed\n    at a (b.js:1:2)" }).stack).toBe(
    "Error: failed\n    at a (b.js:1:2)",
  ));

it("heads the frames of each later error that has any", () => {
  const error = {
    name: "",
    message: "a",
    stack: "\n at one",
    cause: { message: "b", cause: { name: "C", message: "c", stack: "\n at two" } },
  };
  expect(toLog(error).stack).toBe("Error: a: b: c\n at one\nCaused by: C\n at two");
});

it("shows a value by its own toString, and a bare object by its safe fields", () => {
  expect(toLog(new URL("https://shop.test/")).message).toBe("https://shop.test/");
  expect(toLog(Object.assign(Object.create(null), { token: "t" })).message).toBe('{"token":"[redacted]"}');
  expect(toLog(7).message).toBe("7");
});
