// What a class may override of the one that `defineError` made.
import { describe, expect, it } from "vitest";
import { defineError, deserialize, errorFamily, report, serialize, toLog } from "upshot";
import { compileAll } from "../support/compile.js";

describe("a getter for the message", () => {
  class Native extends Error {
    id = 7;
    get message() {
      return `no order ${this.id}`;
    }
  }
  class Own extends defineError("Own") {
    get message() {
      return `no order ${this.id}`;
    }
  }
  class Heir extends Own {}
  class Family extends errorFamily("Family") {
    get message() {
      return `no order ${this.id}`;
    }
  }
  class Member extends defineError("Member", { family: Family, stack: false }) {}

  const told = (error) => [
    error.message,
    report(error),
    toLog(error).message,
    deserialize(serialize(error)).unwrap().message,
  ];

  it.each([Own, Heir, Member])("of $name works as a native error's does", (Type) => {
    expect(told(new Native())).toEqual(Array(4).fill("no order 7"));
    expect(told(new Type({ id: 7 }))).toEqual(told(new Native()));
  });

  it("does not replace the message that a member of the family has been given", () => {
    class Specific extends defineError("Specific", { family: Family, message: "its own" }) {}
    expect(new Specific().message).toBe("its own");
  });

  it("leaves any other error its own message", () => {
    class Plain extends defineError("Plain") {}
    expect(Object.getOwnPropertyDescriptor(new Plain(), "message").value).toBe("Plain");
  });
});

it("refuses a field that would erase the cause, and takes a declaration", () => {
  const source = (member, options) =>
    `import { defineError, errorFamily } from "upshot"; class Family extends errorFamily("Family") {}
     export class Failed extends defineError("Failed", ${options}) { ${member} }`;
  const kinds = ["{}", "{ family: Family }", '{ from: "EIO" }', "{ message: (f: { cause?: Error }) => '' }"];
  const compile = (member) => Object.values(compileAll({ ...kinds.map((kind) => source(member, kind)) }));
  expect(compile("override readonly cause?: Error;")).toEqual(
    kinds.map(() => [expect.stringContaining("add a 'declare' modifier")]),
  );
  expect(compile("declare readonly cause?: Error;")).toEqual(kinds.map(() => []));
  expect(compile('override get message() { return "no"; }')).toEqual(kinds.map(() => []));
});
