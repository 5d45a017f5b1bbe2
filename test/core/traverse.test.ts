import { getEventListeners } from "node:events";
import { setImmediate as turn, setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Aborted, AsyncResult, err, ok } from "upshot";
import { expect, it, vi } from "vitest";

const { traverse } = AsyncResult;
const never = new Promise(() => {});

function* count(seen = []) {
  try {
    for (let n = 0; ; n++) yield (seen.push(n), n);
  } finally {
    seen.push("closed");
  }
}

async function* later(items) {
  yield* items;
}

it("keeps the order, and fills but never exceeds its concurrency", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(4)),
      fc.integer({ min: 1, max: 5 }),
      fc.boolean(),
      async (turns, concurrency, isAsync) => {
        let [running, most] = [0, 0];
        const task = async (wait, { index }) => {
          most = Math.max(most, ++running);
          for (let each = 0; each <= wait; each++) await turn();
          running--;
          return ok([index, wait]);
        };
        expect(await traverse(isAsync ? later(turns) : turns, task, { concurrency })).toEqual(
          ok([...turns.entries()]),
        );
        expect(most).toBe(Math.min(concurrency, turns.length));
      },
    ),
  );
});

it("runs one at a time unless told otherwise, and reads no item ahead", async () => {
  const seen = [];
  expect(await traverse(count(seen), async (n) => (n === 2 ? err("stop") : ok(n)))).toEqual(err("stop"));
  expect(seen).toEqual([0, 1, 2, "closed"]);
});

it("starts nothing after a synchronous Err", async () => {
  const task = vi.fn(() => err(1));
  await traverse(count(), task, { concurrency: Infinity });
  expect(task).toHaveBeenCalledOnce();
});

it("aborts what is in flight after an Err, waits for it, and gives the first Err", async () => {
  const seen = [];
  const signals = [];
  const task = async (n, { signal }) => {
    signals.push(signal);
    if (n === 1) return err("first");
    if (n === 2) await sleep(60_000, 0, { signal });
    await sleep(10);
    seen.push("ended");
    return err("second");
  };
  expect(await traverse(later(count(seen)), task, { concurrency: 1 })).toEqual(err("second"));
  expect(seen.splice(0)).toEqual([0, "ended", "closed"]);
  signals.length = 0;
  expect(await traverse(count(seen), task, { concurrency: 3 })).toEqual(err("first"));
  expect([seen, signals.map((signal) => signal.aborted)]).toEqual([
    [0, 1, 2, "closed", "ended"],
    [true, false, true],
  ]);
});

it("does not wait for a source that has gone quiet", async () => {
  async function* quiet() {
    yield 1;
    await never;
  }
  expect(await traverse(quiet(), () => sleep(2, err("stop")), { concurrency: 2 })).toEqual(err("stop"));
});

it("reports a bug in a quiet source that comes after the answer", async () => {
  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  async function* quiet() {
    yield 1;
    throw await sleep(20, "late");
  }
  expect(await traverse(quiet(), () => sleep(2, err("stop")), { concurrency: 2 })).toEqual(err("stop"));
  await vi.waitFor(() => expect(stderr.mock.calls).toEqual([["aborted work threw:", "late"]]));
  stderr.mockRestore();
});

it("aborts each task once, however many fail", async () => {
  const abort = vi.spyOn(AbortController.prototype, "abort");
  await traverse(Array(50).keys(), async () => err(1), { concurrency: 50 });
  expect(abort).toHaveBeenCalledTimes(49);
  abort.mockRestore();
});

it("gives Aborted for its signal, and leaves no listener on it", async () => {
  const controller = new AbortController();
  const { signal } = controller;
  const pending = traverse(
    count(),
    (_, call) => new Promise((_, reject) => (call.signal.onabort = () => reject(call.signal.reason))),
    { signal },
  );
  controller.abort("enough");
  const { error } = await pending;
  expect([error instanceof Aborted, error.message, error.cause]).toEqual([
    true,
    "the work was aborted",
    "enough",
  ]);
  expect(getEventListeners(signal, "abort")).toEqual([]);
  const seen = [];
  expect([(await traverse(count(seen), ok, { signal })).error._tag, seen]).toEqual(["Aborted", []]);
});

it("rejects on a bug in a task or the source, after the others have ended", async () => {
  const bug = (message) => {
    throw new Error(message);
  };
  const seen = [];
  function* broken() {
    yield 1;
    bug("source");
  }
  const slow = async () => ok(seen.push(await sleep(5, "ended")));
  await expect(traverse(broken(), slow, { concurrency: 2 })).rejects.toThrow("source");
  await expect(traverse(later(broken()), slow, { concurrency: 2 })).rejects.toThrow("source");
  expect(seen).toEqual(["ended", "ended"]);
  await expect(traverse(count(), () => bug("task"))).rejects.toThrow("task");
  await expect(traverse([1], () => 5)).rejects.toThrow("expected a Result, got 5");
  await expect(
    traverse([1], () => Promise.reject(new DOMException("its own", "AbortError"))),
  ).rejects.toThrow("its own");
  const all = traverse(["a", "b"], async (name) => bug(await sleep(1, name)), { concurrency: 2 });
  await expect(all).rejects.toMatchObject({
    errors: [new Error("a"), new Error("b")],
  });
});

it("closes an unfinished source before it answers, and not a finished one", async () => {
  const close = vi.fn(async () => Promise.reject(await sleep(2, new Error("closing failed"))));
  const source = (done) => ({
    [Symbol.asyncIterator]: () => ({ next: async () => ({ done }), return: close }),
  });
  expect(await traverse(source(true), ok)).toEqual(ok([]));
  await expect(traverse(source(false), err)).rejects.toThrow("closing failed");
  expect(close).toHaveBeenCalledOnce();
});

it.each([0, -1, 1.5, NaN])("refuses a concurrency of %d", (concurrency) => {
  expect(() => traverse([], ok, { concurrency })).toThrow(
    `expected concurrency to be an integer from 1, got ${concurrency}`,
  );
});

it.each([
  [new RangeError("Connection terminated unexpectedly"), "RangeError: Connection terminated unexpectedly"],
  [new Error("cannot reach postgres://app:hunter2@db"), "Error: cannot reach [redacted]"],
  [new Error("Failed query: select 'hunter2'\n    at hunter2"), "Error: Failed query: select [redacted]"],
  [new Error("refused Bearer abcdefghijklmnopqrstuvwxyz"), "Error: refused Bearer [redacted]"],
  [Object.assign(new Error("hunter"), { code: "P0001" }), "Error: P0001"],
  [new Error("reading", { cause: { password: "hunter2" } }), "Error: reading\nCaused by: an object"],
  [new Error("HTTP 503 from upstream"), "Error: HTTP [redacted]"],
  [new Error("Sorry, the page failed.", { cause: 42 }), "Error: Sorry, the page failed.\nCaused by: 42"],
  [new DOMException("It took too long", "TimeoutError"), "TimeoutError: It took too long"],
])("tells of a quiet source's late %s without its values", async (bug, heading) => {
  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  async function* quiet() {
    yield 1;
    throw await sleep(20, bug);
  }
  await traverse(quiet(), () => sleep(2, err("stop")), { concurrency: 2 });
  await vi.waitFor(() => expect(stderr).toHaveBeenCalled());
  const [[, text]] = stderr.mock.calls;
  stderr.mockRestore();
  expect(text).toMatch(/\n +at .*traverse\.test\.ts/);
  expect(text).not.toContain("hunter");
  expect(text.replace(/\n +at .*/g, "")).toBe(heading);
});
