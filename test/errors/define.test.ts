import { execFileSync } from "node:child_process";
import { types } from "node:util";
import { Panic, defineError, errorFamily, panic, unreachable } from "upshot";
import { expect, it } from "vitest";
import { AppError, NotFound, StoreDown, StoreError, StoreFull } from "../support/errors.js";
import { thrownBy } from "../support/hostile.js";

class Quick extends defineError("Quick", { stack: false }) {}

it("makes native errors with a tag, a name, a message and fields", () => {
  const error = new NotFound({ id: 7 });
  expect(types.isNativeError(error)).toBe(true);
  expect([error.name, error.message, { ...error }]).toEqual([
    "NotFound",
    "there is no order 7",
    { _tag: "NotFound", id: 7 },
  ]);
  expect(new StoreFull().message).toBe("StoreFull");
});

it("starts the stack with the tag, and then the place that made the error", () => {
  const [title, top] = new NotFound({ id: 7 }).stack.split("\n");
  expect(title).toBe("NotFound: there is no order 7");
  expect(top).toContain("define.test.ts");
});

it("has a native cause only when it is given one", () => {
  expect(Object.getOwnPropertyDescriptor(new StoreDown({ cause: null }), "cause")).toMatchObject({
    value: null,
    enumerable: false,
  });
  expect("cause" in new StoreDown()).toBe(false);
});

it("lets no field change what the error is", () => {
  const fields = JSON.parse(
    '{"id":1,"_tag":"X","_families":["X"],"__proto__":{"admin":true},"constructor":1,"message":"m"}',
  );
  const error = new StoreDown(fields);
  expect(Object.getPrototypeOf(error)).toBe(StoreDown.prototype);
  expect([{ ...error }, error.message]).toEqual([{ _tag: "StoreDown", id: 1 }, "the store did not answer"]);
});

it("keeps a field called name", () => {
  expect(new StoreDown({ name: "orders" })).toMatchObject({ _tag: "StoreDown", name: "orders" });
});

it("skips the stack on request, and puts the limit back whatever happens", () => {
  const limit = Error.stackTraceLimit;
  expect(new Quick().stack).toBe("Quick: Quick");
  expect(
    () =>
      new Quick({
        get cause() {
          throw new Error("trap");
        },
      }),
  ).toThrow("trap");
  expect(Error.stackTraceLimit).toBe(limit);
});

it("works under frozen intrinsics", () => {
  const script = `import { defineError } from "upshot"; console.log(new (defineError("Quick", { stack: false }))().name)`;
  const flags = ["--frozen-intrinsics", "--no-warnings", "--input-type=module", "-e", script];
  expect(execFileSync(process.execPath, flags, { encoding: "utf8" })).toBe("Quick\n");
});

it("keeps its name and families out of a for-in", () => {
  const keys = [];
  for (const key in new StoreDown()) keys.push(key);
  expect(keys).toEqual(["_tag"]);
});

it("nests families", () => {
  const classes = [StoreDown, StoreError, AppError, Error, StoreFull, NotFound];
  expect(classes.map((each) => new StoreDown() instanceof each)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

it.each(["", "_", "Context", "Panic", undefined])("refuses the tag %j", (tag) => {
  expect(() => defineError(tag)).toThrow("expected a tag that is not reserved");
  expect(() => errorFamily(tag)).toThrow(Panic);
});

it("refuses a family that is not one", () => {
  expect(() => defineError("A", { family: TypeError })).toThrow('expected an errorFamily, got "TypeError"');
});

it("panics at the caller", () => {
  const bugs = [thrownBy(() => panic("why")), thrownBy(() => unreachable({ _tag: "New" }))];
  expect(bugs.map(String)).toEqual(["Panic: why", 'Panic: unreachable: {"_tag":"New"}']);
  for (const bug of bugs) expect(bug.stack.split("\n")[1]).toContain("define.test.ts");
});
