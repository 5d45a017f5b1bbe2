import { Panic, err, matchError, ok, some } from "upshot";
import { createClient, fromPlain } from "upshot/client";
import { toPlain, toResponse } from "upshot/http";
import { expect, it, vi } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";

const errors = { NotFound: { status: 404, expose: ["id"] }, StoreError: 503 };
const quiet = { observe() {} };

it.each([
  [
    "an error in context with an exposed Date",
    err(new NotFound({ id: new Date(0), secret: 1, cause: "secret" })).context("secret"),
  ],
  ["an error mapped by its family", err(new StoreDown({ cause: "secret" }))],
  ["an error with no tag", err("secret")],
  ["a Panic", err(new Panic("secret"))],
  ["an exposed field that JSON cannot carry", err(new NotFound({ id: 1n }))],
])("gives the problem of a response, and then the error of a call, for %s", async (_what, result) => {
  const plain = structuredClone(toPlain(result, errors, quiet));
  expect(plain).toStrictEqual({ ok: false, error: await toResponse(result, errors, quiet).json() });
  expect(JSON.stringify(plain)).not.toContain("secret");

  const called = await createClient("http://a.test", { fetch: () => toResponse(result, errors, quiet) })(
    "GET /",
  );
  const fieldsOf = (error) =>
    matchError(error, { ApiError: ({ headers: _, message, ...rest }) => ({ message, ...rest }) });
  expect(fieldsOf(fromPlain(plain).unwrapErr())).toEqual(fieldsOf(called.unwrapErr()));
});

it("leaves a success as it is, for a transport that carries more than JSON", () => {
  const value = { at: new Date(0), ids: new Set([1n]) };
  value.self = value;
  expect(fromPlain(structuredClone(toPlain(ok(value), {})))).toEqual(ok(value));
  expect(fromPlain(JSON.parse(JSON.stringify(toPlain(ok(), {}))))).toEqual(ok());
});

it("is async if its Result is, and leaves a throw a throw", async () => {
  expect(await fromPlain(toPlain(ok(1).toAsync(), {})).map((n) => n + 1)).toEqual(ok(2));
  const redirect = new Error("NEXT_REDIRECT");
  await expect(fromPlain(toPlain(Promise.reject(redirect), {}))).rejects.toBe(redirect);
});

it("gives the whole chain to observe, or reports a 5xx", () => {
  const result = err(new StoreDown({ cause: "disk" })).context("saving");
  const observe = vi.fn();
  toPlain(result, errors, { observe, route: "save" });
  expect(observe.mock.calls).toMatchObject([
    [{ route: "save", status: 503, code: "StoreError", error: result.error }],
  ]);

  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  toPlain(result, errors);
  expect(stderr.mock.calls).toEqual([["%s", "503 saving: the store did not answer: disk"]]);
  stderr.mockRestore();
});

it("refuses what would pass the map by, and what it did not make", () => {
  for (const value of [[err("secret")], { a: new Map([[1, some(1)]]) }]) {
    expect(() => toPlain(ok(value), {})).toThrow("a success cannot hold a Result or Option");
  }
  expect(() => toPlain(5, {})).toThrow("a Result");
  for (const value of [undefined, [], { ok: false, error: "text" }]) {
    expect(() => fromPlain(value)).toThrow("fromPlain takes what toPlain gave");
  }
});
