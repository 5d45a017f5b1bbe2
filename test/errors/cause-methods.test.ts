// test/system/foreign-errors.test.ts has the real VError.
import { expect, it } from "vitest";
import { causes, report, toLog } from "upshot";

class Wrapper extends Error {
  #inner;
  constructor(message, inner) {
    super(message);
    this.#inner = inner;
  }
  cause() {
    return this.#inner;
  }
}

it("follows a cause that is a method, as it does a property", () => {
  const root = new RangeError("full");
  const [method, property] = [new Wrapper("saving", root), new Error("saving", { cause: root })];
  expect(causes(method)).toEqual([method, root]);
  expect(report(method)).toBe(report(property));
  expect(toLog(method).causes).toEqual(toLog(property).causes);
  expect(report(new Wrapper("alone"))).toBe("alone");
});

it("does not call a function that is itself the cause", () => {
  const cause = () => expect.unreachable();
  expect(causes(new Error("no", { cause }))[1]).toBe(cause);
});

it("ends the chain at a method that throws", () =>
  expect(causes(Object.create(Wrapper.prototype))).toHaveLength(1));

it("does not call a method that sets the cause", () => {
  class Fluent extends Error {
    cause(inner) {
      return Object.assign(this, { inner });
    }
  }
  const error = new Fluent("saving").cause("full");
  expect([report(error), error.inner]).toEqual(["saving", "full"]);
});
