import { getEventListeners } from "node:events";
import { Aborted, Panic, TimedOut, err, ok, retry, timeout } from "upshot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";

const never = () => new Promise(() => {});
const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
let controller, signal;

beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  controller = new AbortController();
  signal = controller.signal;
});

afterEach(() => {
  expect([vi.getTimerCount(), getEventListeners(signal, "abort")]).toEqual([0, []]);
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const settle = async (pending) => (await Promise.all([pending, vi.runAllTimersAsync()]))[0];

describe("retry", () => {
  async function startTimes(options) {
    const times = [];
    const result = await settle(
      retry(({ attempt }) => (times.push(Date.now()), err(attempt)), { signal, ...options }),
    );
    expect(result).toEqual(err(times.length));
    return times;
  }

  it("gives the first Ok", async () => {
    expect(
      await settle(
        retry(async ({ attempt }) => (attempt < 3 ? err(1) : ok(attempt)), { attempts: Infinity }),
      ),
    ).toEqual(ok(3));
  });

  it("doubles its wait up to a cap, and gives the last Err", async () => {
    vi.spyOn(Math, "random").mockReturnValue(0);
    expect(await startTimes({ attempts: 4, delayMs: 10_000 })).toEqual([0, 10_000, 30_000, 60_000]);
  });

  it("takes up to half off each wait", async () => {
    vi.spyOn(Math, "random").mockReturnValue(1);
    expect(await startTimes({ attempts: 3 })).toEqual([0, 50, 150]);
  });

  it("waits exactly what a function says, while `when` agrees", async () => {
    expect(
      await startTimes({
        attempts: 9,
        delayMs: (attempt, error) => attempt + error,
        when: async (error) => error < 3,
      }),
    ).toEqual([0, 2, 6]);
  });

  it.each([
    ["a wait", () => err("busy"), "busy"],
    ["an attempt", never, undefined],
  ])("gives Aborted during %s", async (_name, work, lastError) => {
    const spy = vi.fn(work);
    const pending = retry(spy, { attempts: 3, signal });
    await vi.advanceTimersByTimeAsync(1);
    controller.abort("enough");
    const { error } = await pending;
    expect([error instanceof Aborted, error.cause, error.lastError, spy.mock.calls.length]).toEqual([
      true,
      "enough",
      lastError,
      1,
    ]);
  });

  it("does not retry a throw", async () => {
    const work = vi.fn(() => err(1).unwrap());
    await expect(retry(work, { attempts: 3, signal })).rejects.toThrow(Panic);
    expect(work).toHaveBeenCalledOnce();
  });

  it("names an option that makes no sense", async () => {
    for (const attempts of [0, NaN, 1.5, undefined, "3"]) {
      expect(() => retry(ok, { attempts })).toThrow("expected attempts to be an integer from 1");
    }
    expect(() => retry(ok, { attempts: 1, delayMs: -1 })).toThrow(
      "expected delayMs to be from 0 to 2**31-1, got -1",
    );
    await expect(retry(err, { attempts: 2, delayMs: () => NaN })).rejects.toThrow("expected delayMs to be");
  });
});

describe("timeout", () => {
  it("gives what comes in time", async () => {
    expect([
      await timeout(10, async () => ok(1), { signal }),
      await timeout(Infinity, () => err(1)),
      await timeout(0, () => ok(2)),
    ]).toEqual([ok(1), err(1), ok(2)]);
  });

  it("gives TimedOut and aborts the work, whether or not it stops", async () => {
    const work = vi.fn(never);
    const { error } = await settle(timeout(10, work, { signal }));
    expect([error instanceof TimedOut, error.message, Date.now()]).toEqual([
      true,
      "timed out after 10 ms",
      10,
    ]);
    expect(work.mock.calls[0][0].reason).toBe(error);
  });

  it("does not start work for a signal that has aborted", async () => {
    controller.abort();
    const work = vi.fn();
    expect([(await timeout(10, work, { signal })).error._tag, work.mock.calls]).toEqual(["Aborted", []]);
  });

  it("reports a bug in aborted work, but not its obeying the signal", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    await settle(timeout(10, (inner) => after(20).then(() => inner.throwIfAborted())));
    await settle(
      timeout(10, () =>
        after(20).then(() =>
          Promise.reject(new Error("wrapped", { cause: new DOMException("", "AbortError") })),
        ),
      ),
    );
    await settle(timeout(10, () => after(20).then(() => Promise.reject("bug"))));
    expect(stderr.mock.calls).toEqual([["aborted work threw:", "bug"]]);
  });

  it.each([NaN, -1, 2 ** 31, null])("refuses %s ms", (ms) =>
    expect(() => timeout(ms, ok)).toThrow("expected ms to be from 0"),
  );
});
