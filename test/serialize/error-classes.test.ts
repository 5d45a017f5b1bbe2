import { inspect } from "node:util";
import { transformSync } from "esbuild";
import ts from "typescript";
import { deserialize, serialize } from "upshot";
import { describe, expect, it } from "vitest";
import stored from "./fixtures/version-1-foreign.json" with { type: "json" };

const trip = (subject, classes) =>
  deserialize(JSON.parse(JSON.stringify(serialize(subject))), classes).unwrap();

describe("a listed class whose getters need its constructor", () => {
  it("revives, if it is DOMException", () => {
    const revived = trip(new DOMException("too slow", "TimeoutError"), [DOMException]);
    expect(revived).toBeInstanceOf(DOMException);
    expect([revived.name, revived.message, revived.code]).toEqual(["TimeoutError", "too slow", 23]);
    expect(inspect(revived)).toContain("too slow");
  });

  it("revives, if it extends DOMException or has private fields", () => {
    class Quota extends DOMException {}
    class Private extends Error {
      #code = 7;
      get code() {
        return this.#code;
      }
      get message() {
        return `code ${this.#code}`;
      }
    }
    for (const error of [new Quota("full", "QuotaExceededError"), new Private()]) {
      const revived = trip(error, [Quota, Private]);
      expect([revived.constructor, revived.message, revived.code]).toEqual([
        error.constructor,
        error.message,
        error.code,
      ]);
    }
  });
});

const CLASSES = [
  'class Legacy extends Error { name = "Legacy" }',
  'class Assigned extends Error { constructor(response) { super(response.text); this.name = "Assigned" } }',
  'class Tagged extends Error { _tag = "Tagged" }',
];
const load = (classes, compile) =>
  new Function(compile(`${classes.join("\n")}\nreturn { Legacy, Assigned, Tagged };`))();
const minify = (target) => (source) =>
  transformSync(`globalThis.built = (() => { ${source} })()`, { minify: true, target }).code +
  "const { built } = globalThis; delete globalThis.built; return built";
const viaTypeScript = (source) =>
  minify("es2020")(ts.transpile(source, { target: ts.ScriptTarget.ES2020, useDefineForClassFields: false }));

describe.each([
  ["with fields", minify("es2022")],
  ["with lowered fields", minify("es2020")],
  ["by way of TypeScript", viaTypeScript],
])("a class that is minified %s", (_name, compile) => {
  const reader = load(CLASSES, compile);

  it.each([
    ["a build that is not minified", load(CLASSES, String)],
    ["the same build", reader],
    ["a build that gave its short name to another class", load(CLASSES.toReversed(), compile)],
  ])("revives what was written by %s", (_writer, writer) => {
    for (const name of Object.keys(reader)) {
      expect(reader[name].name).not.toBe(name);
      expect(trip(new writer[name]({ text: "a" }), Object.values(reader)).constructor).toBe(reader[name]);
    }
  });

  it("does not take an unlisted error that had the same short name", () => {
    const { Tagged } = load(CLASSES.toReversed(), compile);
    expect(trip(new Tagged(), [reader.Legacy, reader.Assigned]).constructor).toBe(Error);
  });
});

it("tells a subclass from the parent whose name it has", () => {
  class Parent extends Error {
    name = "Shared";
  }
  class Child extends Parent {}
  class Unlisted extends Parent {}
  const revived = [Parent, Child, Unlisted].map((type) => trip(new type(), [Child, Parent]).constructor);
  expect(revived).toEqual([Parent, Child, Parent]);
});

it("opens stored data whole, although it holds what is not written today", () => {
  class Renamed extends Error {
    name = "Legacy";
  }
  const error = deserialize(stored, [Renamed, DOMException]).unwrap();
  expect([error.constructor, error.message]).toEqual([Renamed, "refused"]);
  expect(error.request).toEqual({ method: "GET", headers: { authorization: "Bearer abc1" } });
  expect([error.cause.constructor, error.cause.name, error.cause.code]).toEqual([
    DOMException,
    "TimeoutError",
    23,
  ]);
});
