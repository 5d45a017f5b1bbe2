import { RateLimiterMemory } from "rate-limiter-flexible";
import { ok } from "upshot";
import { health, rateLimit, scope } from "upshot/http";
import { expect, it, vi } from "vitest";
import { hosts, send } from "../../support/hosts.js";

const oneEach = () => new RateLimiterMemory({ points: 1, duration: 600 });

async function serve(limiter, options, host = hosts.Hono) {
  const app = host.create();
  host.mount(
    app,
    [
      scope("", { guards: [rateLimit(limiter, options)] }).route("GET /", { handler: () => ok() }),
      ...health(),
    ],
    { observe() {} },
  );
  const url = await host.start(app);
  async function statuses(header, ...values) {
    const seen = [];
    for (const value of values) {
      seen.push((await send(url, "GET /", { headers: { [header]: value } })).status);
    }
    return seen;
  }
  return { url, statuses };
}

it.each(Object.keys(hosts))(
  "on %s counts the peer, whatever it claims, and spares the health routes",
  async (name) => {
    const limiter = oneEach();
    const { url, statuses } = await serve(limiter, {}, hosts[name]);
    expect(await statuses("x-forwarded-for", "a", "b")).toEqual([204, 429]);
    expect((await limiter.get("127.0.0.1")).consumedPoints).toBe(2);
    const { headers, body } = await send(url, "GET /");
    expect(body).toMatchObject({ code: "RateLimited", data: { retryAfter: Number(headers["retry-after"]) } });
    expect(body.data.retryAfter).toSatisfy((seconds) => seconds > 400 && seconds <= 600);
    expect((await send(url, "GET /readyz")).status).toBe(200);
  },
);

it("believes only what the trusted proxies added", async () => {
  const { statuses } = await serve(oneEach(), { trustedProxies: 2 });
  expect(await statuses("x-forwarded-for", "a, proxy", "b, proxy", "forged, a, proxy")).toEqual([
    204, 204, 429,
  ]);
});

it("counts by a key of the user's", async () => {
  const { statuses } = await serve(oneEach(), { key: ({ headers }) => headers.tenant });
  expect(await statuses("tenant", "a", "b", "a")).toEqual([204, 204, 429]);
});

it.each([
  ["fails", () => Promise.reject(new Error("refused"))],
  ["hangs", () => new Promise(() => {})],
])("does as it is told when the store %s", async (_what, consume) => {
  const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
  expect((await send((await serve({ consume }, { timeoutMs: 5 })).url, "GET /")).body).toMatchObject({
    status: 503,
    code: "RateLimiterDown",
  });
  expect(
    await (await serve({ consume }, { timeoutMs: 5, whenDown: "allow" })).statuses("a", "1", "2"),
  ).toEqual([204, 204]);
  expect(stderr).toHaveBeenCalledOnce();
  stderr.mockRestore();
});

it("names an option that makes no sense", () => {
  expect(() => rateLimit({ points: 1 })).toThrow("rate-limiter-flexible");
  expect(() => rateLimit(oneEach(), { whenDown: "open" })).toThrow("whenDown must be");
});
