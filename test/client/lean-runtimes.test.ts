// A runtime with no TextDecoder, as React Native's may be. The system tests have its real fetch, which has no streams.
import { Panic, ok } from "upshot";
import { createClient } from "upshot/client";
import { afterEach, beforeEach, expect, it, vi } from "vitest";

beforeEach(async () => {
  // Node loads its Response on first use, and needs the decoder for that.
  await new Response("").text();
  vi.stubGlobal("TextDecoder", undefined);
});
afterEach(() => void vi.unstubAllGlobals());

const call = (body, type, status = 200) =>
  createClient("http://a.test", {
    fetch: () => new Response(body, { status, headers: { "content-type": type } }),
  })("GET /");

it("reads JSON, a problem and the start of a page", async () => {
  expect(await call('"é"', "application/json")).toEqual(ok("é"));
  expect((await call('{"code":"Gone"}', "application/problem+json", 410)).error._tag).toBe("Gone");
  expect((await call("é".repeat(70_000), "text/html", 502)).error.body).toBe("é".repeat(65_536));
});

it("names a polyfill when events come as a stream", async () => {
  const events = call("data: 1\n\n", "text/event-stream");
  await expect(events).rejects.toThrow(Panic);
  await expect(events).rejects.toThrow(
    "needs TextDecoder: import a polyfill first, such as @bacons/text-decoder/install",
  );
});
