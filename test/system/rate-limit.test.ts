// rateLimit on a real Redis that dies or freezes.
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { resolve } from "node:path";
import { Redis } from "ioredis";
import { RateLimiterMemory, RateLimiterRedis, RateLimiterUnion } from "rate-limiter-flexible";
import { ok, serialize, toLog } from "upshot";
import { rateLimit, scope } from "upshot/http";
import { expect, it, onTestFinished, vi } from "vitest";
import { hosts, send } from "../support/hosts.js";
import { eventually, launch, scratch } from "../support/process.js";

async function startRedis(...options) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const args = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--dir", scratch(), ...options];
  const { child } = await launch("redis-server", args, /Ready to accept/);
  return { child, url: `redis://127.0.0.1:${port}` };
}

async function ready(client) {
  client.on("error", () => {});
  onTestFinished(() => client.disconnect());
  await eventually(() => expect(client.status).toBe("ready"));
  return client;
}

async function serve(api) {
  const app = hosts.Hono.create();
  hosts.Hono.mount(app, [api.route("GET /", { handler: () => ok() })], { observe() {} });
  const url = await hosts.Hono.start(app);
  return async function statuses(count) {
    const seen = [];
    while (seen.length < count) seen.push((await send(url, "GET /")).status);
    return seen;
  };
}

const limitedBy = (limiter, options) => serve(scope("", { guards: [rateLimit(limiter, options)] }));

it.each(["SIGKILL", "SIGSTOP"])(
  "turns to the insurance after %s, with ioredis's defaults",
  async (signal) => {
    const { child, url } = await startRedis();
    const budget = { points: 2, duration: 600 };
    const storeClient = await ready(new Redis(url));
    const statuses = await limitedBy(
      new RateLimiterRedis({ ...budget, storeClient, insuranceLimiter: new RateLimiterMemory(budget) }),
    );
    expect(await statuses(3)).toEqual([204, 204, 429]);
    child.kill(signal);
    expect(await statuses(3)).toEqual([204, 204, 429]);
  },
);

it("keeps a union's limit in memory while its limit in Redis is down", async () => {
  const { child, url } = await startRedis();
  const shared = new RateLimiterRedis({
    keyPrefix: "shared",
    points: 1,
    duration: 600,
    storeClient: await ready(new Redis(url)),
    rejectIfRedisNotReady: true,
  });
  const local = new RateLimiterMemory({ keyPrefix: "local", points: 3, duration: 600 });
  const statuses = await limitedBy(new RateLimiterUnion(shared, local));
  expect(await statuses(2)).toEqual([204, 429]);
  child.kill("SIGKILL");
  expect(await statuses(1)).toEqual([503]);
  await eventually(() => expect(shared.client.status).not.toBe("ready"));
  expect(await statuses(1)).toEqual([429]);
});

it("tells the delay of execEvenly from a frozen store", async () => {
  const { child, url } = await startRedis();
  const statuses = await limitedBy(
    new RateLimiterRedis({
      points: 3,
      duration: 3,
      execEvenly: true,
      storeClient: await ready(new Redis(url)),
    }),
  );
  expect(await statuses(2)).toEqual([204, 204]);
  child.kill("SIGSTOP");
  expect(await statuses(1)).toEqual([503]);
});

it("limits before and after Redis dies, with the manual's recipe", async () => {
  const { child, url } = await startRedis();
  const [, recipe] = /```ts\n(import \{ Redis \}[^]*?)```/.exec(readFileSync("docs/rate-limits.md", "utf8"));
  mkdirSync("reports/recipes", { recursive: true });
  writeFileSync("reports/recipes/rate-limit.ts", recipe);
  vi.stubEnv("REDIS_URL", url);
  const { api, redis } = await import(resolve("reports/recipes/rate-limit.ts"));
  await ready(redis);
  const statuses = await serve(api);
  const allowance = [...Array(100).fill(204), 429];

  expect(await statuses(101)).toEqual(allowance);
  child.kill("SIGKILL");
  await eventually(() => expect(redis.status).not.toBe("ready"));
  expect(await statuses(101)).toEqual(allowance);
});

it("writes down a refused password nowhere", async () => {
  const { url } = await startRedis("--requirepass", "right");
  const client = new Redis(url, { password: "SECRET" }).on("error", () => {});
  onTestFinished(() => client.disconnect());
  const [error] = await once(client, "error");
  expect(toLog(error).message).toContain("WRONGPASS");
  expect(JSON.stringify([toLog(error), serialize(error)])).not.toContain("SECRET");
});
