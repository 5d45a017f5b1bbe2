import { inspect } from "node:util";
import { AsyncResult, Context, deserialize, err, ok, report, retry, serialize, toLog } from "upshot";
import { toResponse } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { run, script } from "../support/process.js";
import stored from "../serialize/fixtures/version-1-notes.json" with { type: "json" };

const line = (error) => report(error, { style: "line" });
const noted = (error, ...notes) => notes.reduce((result, note) => result.note(note), err(error)).error;
const trip = (value) => deserialize(JSON.parse(JSON.stringify(serialize(value)))).unwrap();

describe("a note", () => {
  it("leaves the error as it was, a frozen one too", () => {
    const error = Object.freeze(new NotFound({ id: 7 }));
    const result = err(error).note("loading");
    expect(result.error).toBe(error);
    expect(result).toStrictEqual(err(new NotFound({ id: 7 })));
    expect(() => result.orThrow()).toThrow(NotFound);
    expect(line(error)).toBe("loading: there is no order 7");
  });

  it("does not keep retry from knowing the error", async () => {
    const work = vi.fn(() => AsyncResult.err(new StoreDown()).note("saving"));
    await retry(work, { attempts: 3, delayMs: 0, when: (error) => error._tag === "StoreDown" });
    expect(work).toHaveBeenCalledTimes(3);
  });

  it("is built only for an Err", async () => {
    const message = vi.fn(() => "loading");
    expect([ok(1).note(message), await AsyncResult.ok(1).note(message)]).toEqual([ok(1), ok(1)]);
    expect(message).not.toHaveBeenCalled();
    expect(line(await AsyncResult.err(new Error("no")).note(message).unwrapErr())).toBe("loading: no");
  });

  it("is shown as context is, and stays when its error becomes a cause", () => {
    const chain = (say) =>
      say(err(new StoreDown({ cause: say(err(new Error("disk")), "reading").error })), "saving").error;
    const [withNotes, withContext] = [chain((r, text) => r.note(text)), chain((r, text) => r.context(text))];
    expect(line(withNotes)).toBe("saving: the store did not answer: reading: disk");
    expect(report(withNotes)).toBe(report(withContext));
    expect(toLog(withNotes)).toMatchObject({
      name: "StoreDown",
      message: toLog(withContext).message,
      causes: [{ notes: ["saving"] }, { notes: ["reading"] }],
    });
  });

  it("is one of the latest 32 on a shared error", () => {
    const shared = noted(new Error("no"), ...Array.from({ length: 40 }, (_, call) => `call ${call}`));
    expect(line(shared).split(": ")).toEqual([
      ...Array.from({ length: 32 }, (_, n) => `call ${39 - n}`),
      "no",
    ]);
  });

  it("reaches the default log, redacted, and no client", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    const down = toResponse(err(new StoreDown()).note("asking redis://:hunter2@db"), { StoreDown: 503 });
    const missing = toResponse(err(new NotFound({ id: 7 })).note("asking"), { NotFound: 404 });
    expect((await down.text()) + (await missing.text())).not.toContain("asking");
    expect(stderr.mock.calls).toEqual([
      ["%s", "503 asking redis://:[redacted]@db: the store did not answer"],
    ]);
    stderr.mockRestore();
  });

  it("changes nothing of an error that the types took for an object", () => {
    expect(err("odd").note("halving")).toEqual(err("odd"));
  });

  it("is seen by another copy of the package", () => {
    const source = `
      import { createRequire } from "node:module";
      import { err } from "upshot";
      const other = createRequire(import.meta.url)("./dist/cjs/index.js");
      console.log(other.err === err, other.report(err(new Error("no")).note("loading").error, { style: "line" }));`;
    expect(run(script(source)).stdout).toBe("false loading: no\n");
  });
});

describe("a stored note", () => {
  it.each([
    ["an Error", () => noted(new StoreDown({ cause: noted(new Error("disk"), "a", "b") }), "c")],
    ["a plain object", () => noted({ _tag: "Down", cause: noted({ _tag: "Disk" }, "a") }, "b", "c")],
    ["a list of errors", () => noted([noted(new Error("one"), "a"), noted({ _tag: "Two" }, "b")], "c")],
    ["a Context", () => noted(new Context("a", noted({ _tag: "Down" }, "b")), "c")],
  ])("comes back on %s", (_name, make) => {
    const error = make();
    expect(line(error)).toMatch(/^c: .*\ba: /);
    expect(line(trip(err(error)).error)).toBe(line(error));
  });

  it("opens from its fixture, and is written so", () => {
    const result = deserialize(stored).unwrap();
    expect(line(result.error)).toBe('saving: writing: no disk: mounting: {"code":"EIO"}');
    expect(serialize(result)).toEqual(stored);
  });

  it("is redacted", () => {
    expect(JSON.stringify(serialize(noted(new Error(), "GET /?api_key=hunter2")))).not.toContain("hunter2");
  });

  it.each([5, [{ at: ["nowhere"], notes: ["a"] }], [{ at: ["value"], notes: [1] }]].map((notes) => [notes]))(
    "is malformed as %j",
    (notes) => expect(deserialize({ ...stored, notes }).error.message).toContain("expected notes"),
  );
});

describe("the whole chain", () => {
  const failed = () =>
    err(new StoreDown({ cause: new RangeError("disk full") }))
      .note("a")
      .context("b")
      .context("c");
  const CHAIN = "c: b: a: StoreDown: the store did not answer: RangeError: disk full";

  it("is in the message of a failed unwrap or expect", () => {
    expect(() => failed().unwrap()).toThrow(`called unwrap() on Err(${CHAIN})`);
    expect(() => failed().expect("it is up")).toThrow(`it is up: ${CHAIN}`);
  });

  it("is in what console.log prints under two contexts", () => {
    expect(inspect(failed())).toContain(CHAIN);
  });
});
