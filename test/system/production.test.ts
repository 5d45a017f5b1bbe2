import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, it } from "vitest";
import { openPage } from "../support/browser.js";
import { send } from "../support/hosts.js";
import { eventually, launch, scratch, startService, typescript } from "../support/process.js";

const start = (env = {}) =>
  startService(typescript("examples/production/main.ts"), {
    DATABASE: join(scratch(), "orders.db"),
    UPLOADS: scratch(),
    ...env,
  });

it("enforces one limit across two processes, refuses while Redis is down or frozen, and recovers", async () => {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const port = String(probe.address().port);
  await once(probe.close(), "close");
  const startRedis = () =>
    launch(
      "redis-server",
      ["--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", scratch()],
      /Ready to accept/,
    );
  const redis = await startRedis();
  const env = { REDIS_URL: `redis://127.0.0.1:${port}`, REQUESTS_PER_MINUTE: "5" };
  const services = await Promise.all([start(env), start(env)]);
  const ask = (index) => send(services[index % 2].url, "GET /orders");

  const statuses = [];
  for (let index = 0; index < 8; index++) statuses.push((await ask(index)).status);
  expect(statuses).toEqual([200, 200, 200, 200, 200, 429, 429, 429]);

  for (const signal of ["SIGSTOP", "SIGKILL"]) {
    redis.child.kill(signal);
    await eventually(async () =>
      expect((await ask(0)).body).toMatchObject({ status: 503, code: "RateLimiterDown" }),
    );
    expect((await send(services[0].url, "GET /livez")).status).toBe(200);
  }
  await redis.exited;
  await startRedis();
  await eventually(async () => expect((await ask(1)).status).toBe(200));
});

it("has a page that orders, shows a typed error beside its field, and hears of others' orders", async () => {
  const { url } = await start();
  const { page, errors } = await openPage(url);
  const shows = (selector, text) =>
    eventually(async () => expect(await page.locator(selector).innerText()).toContain(text));
  await shows("#status", "live");
  await page.getByRole("button").click();
  await shows("#orders", '"item":"pears"');

  await send(url, "POST /orders", { type: "application/json", body: '{"item":"apples","quantity":4}' });
  await shows("#orders", '"item":"apples"');

  await page.getByLabel("Quantity").fill("0");
  await page.getByRole("button").click();
  await shows("#quantity-error", ">=1");
  await page.getByLabel("Quantity").fill("99");
  await page.getByRole("button").click();
  await shows("#quantity-error", "Only 19 left.");
  await page.screenshot({ path: "reports/shop.png" });
  expect(errors).toEqual([]);
});
