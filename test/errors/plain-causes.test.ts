// An error that is plain data is shown as JSON, which must not repeat the causes that follow it.
import { err, report } from "upshot";
import { expect, it } from "vitest";

it("is reported by its toJSON, less its cause", () => {
  const error = { secret: 1, cause: "disk", toJSON: () => ({ code: 7, cause: "disk" }) };
  expect(report(error, { style: "line" })).toBe('{"code":7}: disk');
});

it("has its causes once in the message of a failed unwrap", () =>
  expect(() => err({ code: 7, cause: "disk" }).unwrap()).toThrow(
    /^called unwrap\(\) on Err\(\{"code":7,"cause":"disk"\}\)$/,
  ));
