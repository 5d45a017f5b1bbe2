import { timeout } from "upshot";
import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.restoreAllMocks());

/** What is printed when work that was aborted throws this. */
async function printedFor(thrown) {
  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  await timeout(
    0,
    (signal) => new Promise((_, reject) => signal.addEventListener("abort", () => reject(thrown))),
  );
  await new Promise(setImmediate);
  return stderr.mock.calls.map((call) => call.at(-1));
}

class APIUserAbortError extends Error {}

it.each([
  ["Node", { code: "ABORT_ERR" }],
  ["axios, by name", { name: "CanceledError" }],
  ["axios, by code", { code: "ERR_CANCELED" }],
  ["got, by name", { name: "CancelError" }],
  ["got, by code", { code: "ERR_ABORTED" }],
  ["superagent", { code: "ABORTED" }],
  ["a generated SDK", new APIUserAbortError()],
  ["the body of a node:http response", { code: "ECONNRESET", message: "aborted" }],
])("takes the abort error of %s for no bug", async (_client, thrown) =>
  expect(await printedFor(thrown)).toEqual([]),
);

it("reports any other reset, with its stack", async () => {
  const reset = Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });
  expect(await printedFor(reset)).toEqual([
    expect.stringMatching(/^socket hang up\n +at .*aborted\.test\.ts/),
  ]);
});
