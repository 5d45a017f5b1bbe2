import { EventEmitter, on } from "node:events";
import { err, ok } from "upshot";
import { reply, toResponse } from "upshot/http";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { eventually } from "../../support/process.js";

function watched() {
  const log = [];
  async function* source() {
    try {
      yield ok(1);
      yield err({ _tag: "Late" });
    } finally {
      log.push("closed");
    }
  }
  const respond = (options = {}) =>
    toResponse(
      ok(reply.events(source())),
      { Late: 409 },
      { observe: ({ status }) => log.push(status), ...options },
    );
  return { log, respond };
}

describe("a stream from toResponse", () => {
  it("has the items and the problem, whatever render says", async () => {
    const { log, respond } = watched();
    const response = respond({ render: () => "own format" });
    expect(Object.fromEntries(response.headers)).toEqual({
      "content-type": "text/event-stream",
      "cache-control": "no-cache, no-transform",
      "x-accel-buffering": "no",
    });
    expect(await response.text()).toBe(
      ':\n\ndata: 1\n\nevent: problem\ndata: {"type":"about:blank","title":"Conflict","status":409,"code":"Late"}\n\n',
    );
    expect(log.toSorted()).toEqual([409, "closed"]);
  });

  it.each([
    ["its body is cancelled", (respond) => respond().body.cancel(), 499],
    [
      "the request is HEAD",
      (respond) => respond({ request: new Request("http://a.test", { method: "HEAD" }) }),
      200,
    ],
    [
      "the request is aborted",
      (respond) => respond({ request: new Request("http://a.test", { signal: AbortSignal.abort() }) }),
      499,
    ],
    [
      "nobody reads it for 30 s",
      (respond) => {
        vi.useFakeTimers();
        respond();
        vi.advanceTimersByTime(30_000);
        vi.useRealTimers();
      },
      499,
    ],
  ])("is closed when %s", async (_when, act, status) => {
    const { log, respond } = watched();
    await act(respond);
    await eventually(() => expect(log).toEqual([status, "closed"]));
  });

  it("lets go of a source that is no generator", async () => {
    const emitter = new EventEmitter();
    const cancel = vi.fn();
    for (const source of [on(emitter, "item"), new ReadableStream({ cancel })]) {
      await toResponse(ok(reply.events(source)), {}).body.cancel();
    }
    await eventually(() => expect([emitter.listenerCount("item"), cancel.mock.calls.length]).toEqual([0, 1]));
  });

  it("reports a finally that throws", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => stderr.mockRestore());
    async function* source() {
      try {
        yield ok(1);
      } finally {
        JSON.parse("cleanup");
      }
    }
    await toResponse(ok(reply.events(source())), {}).body.cancel();
    await eventually(() => expect(String(stderr.mock.calls)).toContain("cleanup"));
  });
});

it("fails a body that is first read after it was given up, and does not pass it off as empty", async () => {
  vi.useFakeTimers();
  const response = toResponse(ok(reply.binary(new Blob(["a"]).stream())), {});
  vi.advanceTimersByTime(30_000);
  vi.useRealTimers();
  await expect(response.text()).rejects.toMatchObject({ _tag: "Aborted" });
});

it("refuses a source that is not an async iterable, and says why", () => {
  expect(() => reply.events(async function* () {})).toThrow("got a function: call it");
  expect(() => reply.events([ok(1)])).toThrow("takes an async iterable of Results");
  expect(() => reply.events((async function* () {})(), { keepAliveMs: -1 })).toThrow("keepAliveMs");
});
