import { Context, report } from "upshot";
import { describe, expect, it } from "vitest";

const withStack = (error) => report(error, { stack: true });

describe("the frames in a report", () => {
  it.each(
    [
      "postgres://app@db.example:5432/shop",
      "git@example.com:22",
      "    at the third attempt",
      "ann@example.com, ".repeat(20_000),
    ].map((line) => [line.slice(0, 40), line]),
  )("do not repeat the message line %j", (_name, line) => {
    const message = `cannot connect\n${line}`;
    const text = withStack(new Error(message));
    expect(text.startsWith(`${message}\n    at `)).toBe(true);
    expect(text.includes(line, message.length)).toBe(false);
    expect(withStack(new Context(message, "x")) === report(new Context(message, "x"))).toBe(true);
  });

  it("are found after the message has been changed", () => {
    const error = new Error("first\nroot@db:5432");
    const frames = error.stack.split("\n").slice(2);
    error.message = "second";
    expect(withStack(error)).toBe(["second", ...frames].join("\n"));
  });

  it("are read as Firefox and Safari write them", () => {
    const stack = "load@https://example.com/a.js:1:2\nmap@[native code]\n@https://example.com/a.js:3:4";
    expect(withStack({ message: "a", stack: `${stack}\n` })).toBe(`a\n${stack}`);
  });
});
