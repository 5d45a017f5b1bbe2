import { Panic, err, none, ok, some } from "upshot";
import { describe, expect, it } from "vitest";
import vectors from "../rust-std-vectors.json" with { type: "json" };

const callbacks = {
  isEven: (x) => x % 2 === 0,
  double: (x) => 2 * x,
  look: () => undefined,
  seven: () => 7,
  missing: () => "missing",
  someSeven: () => some(7),
  nothing: () => none,
  halfOrNone: (x) => (x % 2 === 0 ? some(x / 2) : none),
  halfOrErr: (x) => (x % 2 === 0 ? ok(x / 2) : err("odd")),
  length: (e) => e.length,
  isEmpty: (e) => e === "",
  recover: (e) => (e === "" ? ok(7) : err("again")),
};

function build(data, calls: string[] = []) {
  if (Array.isArray(data)) return data.map((item) => build(item, calls));
  if (data?.fn) return (...args) => (calls.push(data.fn), callbacks[data.fn](...args));
  if (data?._tag === "Ok") return ok(build(data.value));
  if (data?._tag === "Err") return err(build(data.error));
  if (data?._tag === "Some") return some(build(data.value));
  return data?._tag === "None" ? none : data;
}

const cases = vectors.cases.map((each) => [
  `${build(each.self)}.${each.method}(${JSON.stringify(each.args).slice(1, -1)})`,
  each,
]);

describe("as recorded from Rust's standard library", () => {
  it("has all 300 cases", () => expect(cases).toHaveLength(300));

  it.each(cases)("%s", (_call, { self, method, args, returns, panics, calls }) => {
    const seen = [];
    const call = () => build(self)[method](...build(args, seen));
    if (panics) expect(call).toThrow(Panic);
    else expect(call()).toStrictEqual(build(returns));
    expect(seen).toEqual(calls);
  });

  it.each(cases.filter(([, { self }]) => ["Ok", "Err"].includes(self._tag)))(
    "%s, on an AsyncResult with async callbacks",
    async (_call, { self, method, args, returns, panics, calls }) => {
      const seen = [];
      const slow = build(args, seen).map((arg) =>
        typeof arg === "function" ? async (x) => arg(await x) : arg,
      );
      const answer = Promise.resolve(
        build(self)
          .toAsync()
          [method](...slow),
      );
      if (panics) await expect(answer).rejects.toThrow(Panic);
      else expect(await answer).toStrictEqual(build(returns));
      expect(seen).toEqual(calls);
    },
  );
});
