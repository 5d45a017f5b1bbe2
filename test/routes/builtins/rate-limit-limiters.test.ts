import { BurstyRateLimiter, RateLimiterMemory, RateLimiterUnion } from "rate-limiter-flexible";
import { ok } from "upshot";
import { rateLimit, scope } from "upshot/http";
import { expect, it } from "vitest";
import { hosts, send } from "../../support/hosts.js";

const memory = (points, duration = 600, options = {}) =>
  new RateLimiterMemory({ points, duration, keyPrefix: `${points} in ${duration}`, ...options });

async function serve(limiter, options) {
  const app = hosts.Hono.create();
  const limited = scope("", { guards: [rateLimit(limiter, options)] });
  hosts.Hono.mount(app, [limited.route("GET /", { handler: () => ok() })], { observe() {} });
  const url = await hosts.Hono.start(app);
  const ask = (from = "a") => send(url, "GET /", { headers: { "x-forwarded-for": from } });
  async function statuses(...clients) {
    const seen = [];
    for (const from of clients) seen.push((await ask(from)).status);
    return seen;
  }
  return { ask, statuses };
}

it.each(["allow", "refuse"])(
  "takes a union's refusal as one, with the longest wait (%s)",
  async (whenDown) => {
    const { ask } = await serve(new RateLimiterUnion(memory(1, 60), memory(1, 600), memory(9, 6000)), {
      whenDown,
    });
    expect((await ask()).status).toBe(204);
    const { status, headers } = await ask();
    expect(status).toBe(429);
    expect(Number(headers["retry-after"])).toSatisfy((seconds) => seconds > 400 && seconds <= 600);
  },
);

it("takes a bursty limiter's refusal as one", async () => {
  const { statuses } = await serve(new BurstyRateLimiter(memory(1), memory(1, 60)), { whenDown: "allow" });
  expect(await statuses("a", "a", "a")).toEqual([204, 204, 429]);
});

it("waits for a limiter that spreads requests evenly", async () => {
  const { statuses } = await serve(memory(5, 1, { execEvenly: true }), { timeoutMs: 10 });
  expect(await statuses("a", "a")).toEqual([204, 204]);
});

it.each([
  ["203.0.113.7:4711", "203.0.113.7:4712", "203.0.113.8:4711"],
  ["203.0.113.7", "[::ffff:203.0.113.7]:4712", "::ffff:203.0.113.8"],
  ["[2001:db8::1]:4711", "[2001:db8::1]:4712", "[2001:db8::2]:4711"],
  ["2001:db8::1", "[2001:db8::1]", "2001:db8::2"],
])("counts %s and %s as one client, and %s as another", async (...clients) => {
  const { statuses } = await serve(memory(1), { trustedProxies: 1 });
  expect(await statuses(...clients)).toEqual([204, 429, 204]);
});
