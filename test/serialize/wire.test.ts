import assert from "node:assert";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { types } from "node:util";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import {
  Context,
  MalformedData,
  Result,
  causes,
  deserialize,
  err,
  matchError,
  none,
  ok,
  report,
  serialize,
  some,
} from "upshot";
import { describe, expect, it } from "vitest";
import { NotFound, StoreDown, StoreError } from "../support/errors.js";
import { hostile } from "../support/hostile.js";
import { scratch } from "../support/process.js";
import stored from "./fixtures/version-1.json" with { type: "json" };

const trip = (subject, classes = [NotFound, StoreDown], options = {}) =>
  deserialize(JSON.parse(JSON.stringify(serialize(subject, options))), classes).unwrap();

const driver = Object.assign(new TypeError("socket closed"), { code: "EPIPE" });
const chain = err(new StoreDown({ table: "orders", cause: driver })).context("loading order 7");
const nest = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);

describe("version 1, as it is stored", () => {
  const values = some({
    plain: [null, true, 1.5, "text"],
    numbers: [NaN, -0, -Infinity, -12n],
    map: new Map([[new Date("2026-05-12"), new Set([none, err("odd")])]]),
    bytes: new Uint8Array([0, 255]),
  });

  it.each([
    ["nothing", ok()],
    ["values", values],
    ["chain", chain],
  ])("reads and writes %s", (name, subject) => {
    assert.deepStrictEqual(deserialize(stored[name], [StoreDown]), ok(subject));
    expect(serialize(subject)).toStrictEqual(stored[name]);
  });

  it("reads a stack and the members of an AggregateError", () => {
    const error = deserialize(stored.aggregate).unwrap();
    expect([error instanceof AggregateError, error.errors[1] === error]).toEqual([true, true]);
    expect(serialize(error, { stack: true })).toStrictEqual(stored.aggregate);
  });
});

describe("an error", () => {
  it("crosses a worker thread and a JSON file, and behaves as before", async () => {
    const worker = new Worker(new URL("fixtures/worker.js", import.meta.url), {
      workerData: serialize(chain),
    });
    const path = join(scratch(), "job.json");
    writeFileSync(path, JSON.stringify((await once(worker, "message"))[0]));
    const { error } = deserialize(JSON.parse(readFileSync(path, "utf8")), [StoreDown]).unwrap();
    expect(causes(error).map((layer) => layer.constructor)).toEqual([Context, Context, StoreDown, TypeError]);
    expect(matchError(error, { StoreError: (e) => e instanceof StoreError && e.table })).toBe("orders");
    expect(report(error)).toBe(report(chain.context("in the worker").error));
  });

  it("keeps its tag, families, fields and cause when its class is not listed", () => {
    const error = trip(chain, []).error.cause;
    expect([types.isNativeError(error), error instanceof StoreDown, error.name]).toEqual([
      true,
      false,
      "StoreDown",
    ]);
    expect(matchError(error, { AppError: (e) => [{ ...e }, e.cause.code] })).toEqual([
      { _tag: "StoreDown", table: "orders" },
      "EPIPE",
    ]);
    expect(trip(chain, [StoreError]).error.cause).toBeInstanceOf(StoreError);
  });

  it("may be of a plain subclass, or one of ours", () => {
    class Legacy extends Error {}
    class Tagged extends Error {
      _tag = "Other";
    }
    class Named extends Error {
      get name() {
        return "Other";
      }
    }
    for (const type of [Tagged, Named]) expect(trip(new type(), [type, DOMException]).constructor).toBe(type);
    expect(trip(new Legacy("a"), [Legacy]).constructor).toBe(Legacy);
    expect(trip(new Error("a"), [Legacy]).constructor).toBe(Error);
    expect(trip(new DOMException("a", "AbortError")).name).toBe("AbortError");
    const thrown = Result.try(() => JSON.parse("{"));
    assert.deepStrictEqual(trip(thrown), thrown);
  });

  it("has its stack only on request", () => {
    expect(JSON.stringify(serialize(chain))).not.toContain("wire.test");
    expect([trip(driver).stack, trip(driver, [], { stack: true }).stack]).toEqual([
      "TypeError: socket closed",
      driver.stack,
    ]);
  });

  it("keeps a cycle of causes, and a very long chain", () => {
    const first = new Error("a");
    first.cause = new Error("b", { cause: first });
    const revived = trip(first);
    expect(revived.cause.cause).toBe(revived);
    expect(causes(trip(nest(20_000, (cause) => new Context("layer", cause))))).toHaveLength(20_001);
  });

  it.each(hostile)("may be caused by %s", (_name, value) => {
    expect(trip(new StoreDown({ cause: value() }))).toBeInstanceOf(StoreDown);
    expect(trip(err(value())).isErr()).toBe(true);
  });

  it("has a note in place of what cannot travel, even in a dense graph", () => {
    const nodes = Array.from({ length: 40 }, () => ({}));
    for (const node of nodes) Object.assign(node, nodes);
    expect(trip(new StoreDown({ retry() {}, socket: nodes[0] }))).toMatchObject({
      retry: "[Panic: cannot serialize a Function]",
      socket: { 0: "[Panic: cannot serialize a cycle]" },
    });
  });
});

describe("a value", () => {
  const { subject } = fc.letrec((tie) => ({
    subject: fc.oneof(
      tie("value").map(ok),
      tie("value").map(err),
      tie("value").map(some),
      fc.constant(none),
      tie("error"),
    ),
    error: fc.tuple(fc.nat(), tie("value")).map(([id, cause]) => new NotFound({ id, cause })),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.anything({ withBigInt: true, withMap: true, withSet: true, maxDepth: 2 }),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array(),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("subject"),
    ),
  }));

  it("comes back equal, through JSON or structuredClone", () => {
    fc.assert(
      fc.property(subject, (given) => {
        assert.deepStrictEqual(trip(given), given);
        assert.deepStrictEqual(deserialize(structuredClone(serialize(given)), [NotFound]), ok(given));
      }),
    );
  });

  it("comes back as it went in when it looks like the format", () => {
    const lookalike = ok([
      stored,
      ["Date", "x"],
      { _tag: "Ok", value: 1 },
      JSON.parse('{"__proto__":{"admin":true}}'),
    ]);
    assert.deepStrictEqual(trip(lookalike), lookalike);
  });

  it("may be shared, an invalid Date, or have a toJSON", () => {
    const shared = { a: 1 };
    expect(trip(ok([shared, shared, new Date(NaN), new URL("http://a/")]))).toEqual(
      ok([shared, shared, new Date(NaN), "http://a/"]),
    );
  });

  it("is read back at every depth that can be written", () => {
    expect(Result.is(trip(nest(256, (inner) => ok(inner))))).toBe(true);
    expect(trip(nest(256, (inner, _, at) => ok(at ? inner : undefined))).isOk()).toBe(true);
    expect(trip(err(nest(5_000, (inner) => [inner]))).isErr()).toBe(true);
    expect(() => serialize(nest(257, (inner) => ok(inner)))).toThrow("cannot serialize over 256 levels");
  });

  it("is refused by name when it cannot travel", () => {
    const cyclic = [];
    cyclic.push(cyclic);
    expect(() => serialize(ok({ f() {} }))).toThrow("cannot serialize a Function");
    expect(() => serialize(ok(cyclic))).toThrow("cannot serialize a cycle");
    expect(() => serialize(ok(/a/))).toThrow("cannot serialize a RegExp");
    expect(() => serialize({ id: 1 })).toThrow('expected a Result, an Option or an Error, got {"id":1}');
  });
});

describe("bad data", () => {
  const envelope = (value, errors = []) => ({ upshot: 1, value, errors });

  it.each([
    ["expected serialized data", JSON.stringify(stored.nothing)],
    ["expected format version 1, got 2", { ...stored.nothing, upshot: 2 }],
    ["expected a Result, an Option or an Error", envelope(1)],
    ["expected at most 256 levels", envelope(nest(100_000, (inner) => ["Ok", inner]))],
    ['a tagged value, got ["Regex"', envelope(["Ok", ["Regex", "a"]])],
    ['a tagged value, got ["Error"', envelope(["Error", 0])],
    ['a tagged value, got ["Ok"', envelope(["Ok"])],
    ['a tagged value, got ["Date"', envelope(["Ok", ["Date", "1"]])],
    ['a tagged value, got ["BigInt"', envelope(["Ok", ["BigInt", ""]])],
    ["not an entry", envelope(["Ok", ["Map", 1]])],
    ["an error", envelope(["Error", 0], [{}])],
    ['got ["Number"', envelope(["Ok", ["Number", "many"]])],
  ])("is MalformedData: %s", (reason, data) => {
    const { error } = deserialize(data);
    expect(error).toBeInstanceOf(MalformedData);
    expect(error.message).toContain(reason);
  });

  it("changes no prototype", () => {
    const fields = JSON.parse('{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}');
    const error = deserialize(
      envelope(["Error", 0], [{ ...stored.chain.errors[2], class: "__proto__", fields }]),
    ).unwrap();
    expect([Object.getPrototypeOf(error), error.admin, {}.admin]).toEqual([
      Error.prototype,
      undefined,
      undefined,
    ]);
  });

  it("never makes deserialize throw", () => {
    const tag = fc.constantFrom(
      "Ok",
      "Err",
      "Some",
      "None",
      "Error",
      "Map",
      "Set",
      "Date",
      "BigInt",
      "Uint8Array",
      "Number",
    );
    const node = fc
      .tuple(tag, fc.array(fc.jsonValue(), { maxLength: 2 }))
      .map(([name, parts]) => [name, ...parts]);
    const record = fc
      .tuple(fc.constantFrom(...Object.keys(stored.chain.errors[0])), fc.jsonValue())
      .map(([key, value]) => ({ ...stored.chain.errors[0], [key]: value }));
    const data = fc.oneof(
      fc.jsonValue(),
      fc.tuple(node, fc.array(record)).map(([value, errors]) => envelope(value, errors)),
    );
    fc.assert(
      fc.property(data, (given) =>
        deserialize(given).mapOrElse(
          (error) => error instanceof MalformedData,
          () => true,
        ),
      ),
      { numRuns: 3000 },
    );
    for (const [, value] of hostile) expect(deserialize(value()).isErr()).toBe(true);
  });
});
