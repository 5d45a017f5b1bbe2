// Work that stops because its client has left is no bug, whatever its own HTTP client calls that.
import { once } from "node:events";
import { get } from "node:http";
import axios from "axios";
import { ok } from "upshot";
import { reply, route } from "upshot/http";
import { afterEach, describe, expect, it, vi } from "vitest";
import { hosts, listen } from "../support/hosts.js";

const clients = {
  fetch: (url, signal) => fetch(url, { signal }),
  axios: (url, signal) => axios.get(url, { signal, proxy: false }),
  "node:http": (url, signal) => once(get(url, { signal }), "response"),
};

const answers = {
  "a handler": async (work) => ok(await work()),
  "a stream": (work) =>
    ok(
      reply.events(
        (async function* () {
          yield ok(await work());
        })(),
      ),
    ),
};

afterEach(() => vi.restoreAllMocks());

/** Leaves while the route waits for an upstream that never answers, and gives what was printed. */
async function leaveDuring(host, answer, call) {
  const printed = vi.spyOn(console, "error").mockImplementation(() => undefined);
  const [asked, stopped] = [vi.fn(), vi.fn()];
  const upstream = await listen(asked);
  const app = host.create();
  const handler = ({ signal }) => answer(() => call(upstream, signal).finally(stopped));
  host.mount(app, [route("GET /", { handler })]);

  const outgoing = get(await host.start(app)).on("error", () => undefined);
  await vi.waitFor(() => expect(asked).toHaveBeenCalled(), 20_000);
  outgoing.destroy();
  await vi.waitFor(() => expect(stopped).toHaveBeenCalled(), 20_000);
  await new Promise(setImmediate);
  return printed.mock.calls.join("\n");
}

describe.each(Object.entries(hosts))("on %s", (_name, host) => {
  describe.each(Object.entries(answers))("%s", (_what, answer) => {
    it.each(Object.entries(clients))("reports nothing when %s obeys the signal", async (_client, call) => {
      expect(await leaveDuring(host, answer, call)).toBe("");
    });

    it("still reports a bug that comes after the client has left", async () => {
      const call = (url, signal) => fetch(url, { signal }).catch(() => Promise.reject(new TypeError("oops")));
      expect(await leaveDuring(host, answer, call)).toContain("oops");
    });
  });
});
