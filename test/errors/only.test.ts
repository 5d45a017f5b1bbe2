import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { inherits } from "node:util";
import { runInNewContext } from "node:vm";
import { AxiosError, isAxiosError } from "axios";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { AsyncResult, Panic, Result, defineError, err, errorFamily, only, serialize } from "upshot";
import { z } from "zod";
import { scratch } from "../support/process.js";

class NoFile extends defineError("NoFile", { from: "ENOENT" }) {}
class NotAFile extends defineError("NotAFile", { from: ["EISDIR", "ENOTDIR"] }) {}
class BadJson extends defineError("BadJson", {
  from: SyntaxError,
  message: ({ cause }) => `bad settings: ${cause.name}`,
}) {}

const throwing = (thrown) => () => {
  throw thrown;
};

function thrownBy(call) {
  try {
    call();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("it did not throw");
}

async function listen(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

describe("on real errors", () => {
  it("tells node:fs's apart by code", async () => {
    const folder = scratch();
    const read = AsyncResult.fromThrowable(readFile, only(NoFile, NotAFile));
    expect(await read(`${folder}/none`).unwrapErr()).toMatchObject({
      _tag: "NoFile",
      cause: { code: "ENOENT" },
    });
    expect(Result.try(() => readFileSync(folder), only(NoFile, NotAFile)).error).toBeInstanceOf(NotAFile);
    await expect(read(undefined)).rejects.toMatchObject({ code: "ERR_INVALID_ARG_TYPE" });
  });

  it("finds the code that fetch wraps, and leaves its other TypeErrors alone", async () => {
    class Unreachable extends defineError("Unreachable", { from: "ECONNREFUSED" }) {}
    const { server, url } = await listen();
    await once(server.close(), "close");
    const error = await Result.tryAsync(fetch(url), only(Unreachable)).unwrapErr();
    expect([error._tag, error.cause.message]).toEqual(["Unreachable", "fetch failed"]);
    await expect(Result.tryAsync(fetch("nowhere"), only(Unreachable))).rejects.toThrow(TypeError);
  });

  it("tells a signal that timed out from one that was aborted", async () => {
    class Slow extends defineError("Slow", {
      from: (thrown) => thrown instanceof DOMException && thrown.name === "TimeoutError",
    }) {}
    const { server, url } = await listen(() => {});
    const get = (signal) => Result.tryAsync(fetch(url, { signal }), only(Slow));
    expect(await get(AbortSignal.timeout(20)).unwrapErr()).toBeInstanceOf(Slow);
    await expect(get(AbortSignal.abort())).rejects.toMatchObject({ name: "AbortError" });
    server.close().closeAllConnections();
  });

  it("leaves the TypeError of a typo a throw", () => {
    expect(Result.try(() => JSON.parse("{"), only(BadJson)).error.message).toBe("bad settings: SyntaxError");
    expect(() => Result.try(() => JSON.pares("{"), only(BadJson))).toThrow(TypeError);
  });
});

describe("from", () => {
  function Es5Error() {}
  inherits(Es5Error, Error);
  class NoError {
    name = "NoError";
    message = "";
  }
  const foreign = runInNewContext("({ TypeError, error: new TypeError() })");

  it.each([
    ["Error itself", Error, new RangeError()],
    ["a class that is written as a function", Es5Error, new Es5Error()],
    ["a class that only looks like an Error", NoError, new NoError()],
    ["a class of another realm", foreign.TypeError, foreign.error],
    ["DOMException", DOMException, AbortSignal.abort().reason],
    ["Zod's class", z.ZodError, z.string().safeParse(1).error],
    ["axios's class", AxiosError, new AxiosError("no")],
    ["axios's guard", isAxiosError, new AxiosError("no")],
    ["a number", 11000, { code: 11000 }],
    ["the code 0", 0, { code: 0 }],
    [
      "a function with a prototype",
      function (thrown) {
        return thrown === undefined;
      },
      undefined,
    ],
  ])("may be %s", (_name, from, thrown) => {
    const catching = only(class extends defineError("Mine", { from }) {});
    expect(catching(thrown)._tag).toBe("Mine");
    expect(catching(thrown).cause).toBe(thrown);
    const other = { code: "11000" };
    expect(thrownBy(() => catching(other))).toBe(other);
  });

  it.each([[undefined], [null], [{ code: "ENOENT" }], [[SyntaxError]]])("may not be %j", (from) =>
    expect(() => defineError("Mine", { from })).toThrow("expected from to be a code"),
  );

  it("is inherited, goes with a family, and is not stored", () => {
    class DiskError extends errorFamily("DiskError") {}
    class Full extends defineError("Full", { family: DiskError, from: "ENOSPC" }) {}
    class VeryFull extends Full {}
    const error = only(VeryFull)({ code: "ENOSPC" });
    expect([error instanceof VeryFull, error instanceof DiskError]).toEqual([true, true]);
    expect(serialize(error).errors[0].fields).toEqual({ _tag: "Full" });
  });
});

describe("only", () => {
  it("does what a hand-written catch does, and changes nothing that was thrown", () => {
    class Own extends Error {}
    const has = (thrown, ...codes) =>
      thrown != null && (codes.includes(thrown.code) || has(thrown.cause, ...codes));
    const TAKES = new Map([
      [NoFile, (thrown) => has(thrown, "ENOENT")],
      [NotAFile, (thrown) => has(thrown, "EISDIR", "ENOTDIR")],
      [BadJson, (thrown) => thrown instanceof SyntaxError],
      [Own, () => false],
      [Error, () => false],
    ]);
    const layer = fc.tuple(
      fc.constantFrom(Object, Error, SyntaxError, Own, NoFile),
      fc.constantFrom(undefined, "ENOENT", "ENOTDIR", "EIO"),
    );
    const chains = fc
      .tuple(fc.array(layer, { maxLength: 3 }), fc.constantFrom(undefined, null, "ENOENT", 0))
      .map(([layers, root]) =>
        layers.reduce(
          (cause, [Type, code]) => Object.freeze(Object.assign(new Type(), { code, cause })),
          root,
        ),
      );

    fc.assert(
      fc.property(fc.shuffledSubarray([...TAKES.keys()]), chains, (classes, thrown) => {
        const attempt = () => Result.try(throwing(thrown), only(...classes));
        const first = classes.find((type) => thrown instanceof type || TAKES.get(type)(thrown));
        if (!first) return void expect(thrownBy(attempt)).toBe(thrown);
        const { error } = attempt();
        expect(error).toBeInstanceOf(first);
        expect(thrown instanceof first ? error : error.cause).toBe(thrown);
      }),
    );
  });

  it("never catches a Panic, even one whose cause has the code", () => {
    const bug = thrownBy(() => err({ code: "ENOENT" }).unwrap());
    expect(bug).toBeInstanceOf(Panic);
    expect(thrownBy(() => only(NoFile, Error)(bug))).toBe(bug);
  });

  it("keeps what was thrown when a test or a constructor has a bug", () => {
    class Careless extends defineError("Careless", { from: (thrown) => thrown.response.status === 404 }) {}
    class Forgetful extends defineError("Forgetful", { from: Error }) {
      constructor() {
        super();
      }
    }
    const thrown = new Error("offline");
    expect(thrownBy(() => only(Careless)(thrown)).errors).toEqual([expect.any(TypeError), thrown]);
    expect(thrownBy(() => only(Forgetful)(thrown))).toMatchObject({
      message: expect.stringContaining("must pass { cause } on to super"),
      errors: [expect.any(Panic), thrown],
    });
  });

  it.each([["ENOENT"], [undefined], [() => true], [[NoFile]]])("refuses %s in place of a class", (type) =>
    expect(() => only(type)).toThrow("expected a class"),
  );
});
