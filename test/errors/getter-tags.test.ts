// A tag that is a getter does all that a field does, and stays out of the error's JSON.
import { transformSync } from "esbuild";
import { match } from "ts-pattern";
import { describe, expect, it } from "vitest";
import { deserialize, err, matchError, ok, serialize, toLog } from "upshot";
import { toPlain, toResponse } from "upshot/http";
import { assertOk } from "upshot/testing";
import { tagged } from "upshot/ts-pattern";
import { forTracers } from "../../src/http/host-error.js";

class Field extends Error {
  _tag = "Gone";
  id = 7;
}
class Getter extends Error {
  id = 7;
  get _tag() {
    return "Gone";
  }
}
class NoError {
  message = "no";
  id = 7;
  get _tag() {
    return "Gone";
  }
}

const travel = (value, classes?) =>
  deserialize(JSON.parse(JSON.stringify(serialize(value))), classes).unwrap();
const which = (error) => matchError(error, { Gone: ({ id }) => `gone ${id}`, _: () => "other" });

const USES = {
  matchError: which,
  catchTag: (error) =>
    err(error)
      .context("c")
      .catchTag("Gone", ({ id }) => ok(id)),
  toResponse: (error) => toResponse(err(error), { Gone: { status: 410, expose: ["_tag", "id"] } }).text(),
  toPlain: (error) => toPlain(err(error), { Gone: 410 }),
  toLog: (error) => [toLog(error).name, toLog(error).causes[0].name],
  serialize: (error) => which(travel(err(error)).error),
  "serialize, twice": (error) => which(travel(travel(err(error))).error),
  "serialize, as a cause": (error) => which(travel(new Error("outer", { cause: error })).cause),
  "ts-pattern": (error) =>
    match(error)
      .with(tagged("Gone"), () => "gone")
      .otherwise(() => "other"),
  "a tracer's copy": (error) => which(forTracers(Object.assign(error, { password: "x" })).cause),
  assertOk: (error) => assertOk(err(error).toAsync()).catch(({ message }) => message),
};

describe.each([Getter, NoError])("$name", (Type) =>
  it.each(Object.entries(USES))("is as a field to %s", async (_name, use) => {
    const expected = await use(new Field("no"));
    expect(JSON.stringify(expected)).toMatch(/gone|"value":7/i);
    expect(await use(new Type("no"))).toEqual(expected);
  }),
);

it("stays out of the JSON of an error that was stored", () => {
  for (const classes of [[], [Getter]]) {
    expect(JSON.stringify(travel(new Getter(), classes))).toBe('{"id":7}');
  }
});

it("tells two Errs apart when the tag is all that differs", () => {
  class Coded extends Error {
    #code;
    constructor(code) {
      super("no");
      this.#code = code;
    }
    get _tag() {
      return this.#code;
    }
  }
  expect(err(new Coded("a"))).toEqual(err(new Coded("a")));
  expect(err(new Coded("a"))).not.toEqual(err(new Coded("b")));
  expect(travel(new Coded("a"), [Coded])._tag).toBe("a");
});

describe("a stored error's class", () => {
  const SOURCE = `
    class AppError extends Error { name = "AppError"; get _tag() { return "AppError"; } }
    class NotFound extends AppError { get _tag() { return "NotFound"; } }
    class Heir extends AppError {}
    class Named extends Error { get _tag() { return this.name; } }
    class Denied extends Named { name = "Denied"; }
    class Nameless extends Named {}
    class Renamed extends AppError { name = "Renamed"; }
    result.push(AppError, NotFound, Denied, Renamed, Heir, Named, Nameless);`;
  function load(minify) {
    const result = [];
    new Function("result", transformSync(SOURCE, { minify, format: "iife" }).code)(result);
    return result;
  }

  it("is found among classes that inherit their tags", () => {
    const classes = load(false);
    expect(classes.map((Type) => travel(new Type(), classes).constructor)).toEqual(classes);
    expect(travel(new classes[6](), [classes[2]]).constructor).toBe(Error);
  });

  it("is found by its tag after minification", () => {
    const [plain, minified] = [load(false).slice(0, 4), load(true).slice(0, 4)];
    expect(plain.map((Type) => travel(new Type(), minified).constructor)).toEqual(minified);
    expect(minified.map((Type) => travel(new Type(), plain).constructor)).toEqual(plain);
  });
});
