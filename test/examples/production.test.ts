import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { send } from "../support/hosts.js";
import { eventually, run, scratch, startService, typescript } from "../support/process.js";

const MAIN = typescript("examples/production/main.ts");
const ORDER = { type: "application/json", body: '{"item":"rice","quantity":1}' };

function settings(extra = {}) {
  const folder = scratch();
  return {
    DATABASE: join(folder, "orders.db"),
    UPLOADS: join(folder, "uploads"),
    REQUESTS_PER_MINUTE: "1000000",
    ...extra,
  };
}

describe("start-up", () => {
  it("reports every bad setting at once", () => {
    const { status, stderr } = run(MAIN, { PORT: "eighty", THREADS: "0", REDIS_URL: "localhost" });
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /^Error: the settings are not valid\n[^]*- PORT: .*\n.*- REDIS_URL: .*\n.*- THREADS: /,
    );
  });

  it("exits 1 with the chain when the database is not one", () => {
    const env = settings();
    writeFileSync(env.DATABASE, "these are not the pages of a database");
    expect(run(MAIN, env)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/opening .*[^]*0: the store did not answer\n.*1: file is not a database/),
    });
  });
});

describe("while it runs", () => {
  const env = settings({ CORS_ORIGIN: "http://shop.test", UPLOAD_LIMIT: "1000", SLOW_MS: "0" });
  let url, output;
  beforeAll(async () => void ({ url, output } = await startService(MAIN, env)));

  it("keeps its port from a second copy, which exits 1", () => {
    expect(run(MAIN, settings({ PORT: new URL(url).port }))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("EADDRINUSE"),
    });
  });

  it("logs an error with its request's id and chain, counts it, and allows its origin", async () => {
    const { headers } = await send(url, "GET /orders/404", { headers: { origin: env.CORS_ORIGIN } });
    expect(headers["access-control-allow-origin"]).toBe(env.CORS_ORIGIN);
    const line = await eventually(() =>
      JSON.parse(
        output()
          .split("\n")
          .find((each) => each.includes(headers["x-request-id"])),
      ),
    );
    expect(line).toMatchObject({
      route: "/orders/:id",
      status: 404,
      slow: true,
      error: "loading order 404: there is no order 404",
    });
    expect((await send(url, "GET /metrics")).body).toContain(
      '_count{method="GET",route="/orders/:id",status="404",code="OrderNotFound"} 1',
    );
  });

  it("does heavy work on a thread, and maps its error", async () => {
    expect((await send(url, "GET /primes?below=100")).body).toEqual({ count: 25 });
    expect((await send(url, "GET /primes?below=2")).body).toMatchObject({
      status: 422,
      detail: "there are no primes below 2",
    });
  });

  it("serves a file with Range, ETag and compression, and afresh when it changes", async () => {
    const name = `test-${process.pid}.txt`;
    const path = `examples/production/public/${name}`;
    onTestFinished(() => rmSync(path));
    const get = (headers = {}) => send(url, `GET /static/${name}`, { headers });
    writeFileSync(path, "abcdef".repeat(1000));
    const { etag } = (await get()).headers;
    expect((await get({ "if-none-match": etag })).status).toBe(304);
    expect(await get({ range: "bytes=1-3", "accept-encoding": "gzip" })).toMatchObject({
      status: 206,
      body: "bcd",
    });
    expect((await get({ "accept-encoding": "gzip" })).headers["content-encoding"]).toBe("gzip");
    writeFileSync(path, "changed");
    expect(await get({ "if-none-match": etag })).toMatchObject({ status: 200, body: "changed" });
  });

  it("takes an upload up to its limit", async () => {
    function upload(text) {
      const body = new FormData();
      body.append("file", new File([text], "receipt.txt"));
      return fetch(`${url}/receipts`, { method: "POST", body }).then((response) => response.json());
    }
    expect(readFileSync(join(env.UPLOADS, (await upload("paid")).id), "utf8")).toBe("paid");
    expect(await upload("x".repeat(1000))).toMatchObject({ status: 413 });
  });

  it("has its own 404 page", async () => {
    expect(await send(url, "GET /nowhere")).toMatchObject({
      status: 404,
      body: expect.stringContaining("Nothing on this shelf"),
    });
  });
});

it.each(["SIGTERM", "SIGKILL"])(
  "has every order that got a 201 after %s under load and a restart",
  async (signal) => {
    const env = settings();
    const { url, child, exited } = await startService(MAIN, env);
    const [confirmed, endings] = [[], new Set()];
    async function customer() {
      for (let count = 0; count < 5000; count++) {
        const answer = await send(url, "POST /orders", ORDER).catch((error) => error);
        // A client that connects in the very moment that the server stops listening is reset, and tries again.
        if (answer.code === "ECONNRESET") continue;
        if (answer instanceof Error) return void endings.add(answer.code);
        expect(answer.status).toBe(201);
        if (confirmed.push(answer.body.id) === 300) child.kill(signal);
      }
    }
    await Promise.all(Array.from({ length: 16 }, customer));
    const status = await exited;

    const stored = (await send((await startService(MAIN, env)).url, "GET /orders")).body.map(({ id }) => id);
    expect(stored).toEqual(expect.arrayContaining(confirmed));
    // A graceful end stores nothing that it did not confirm.
    if (signal === "SIGTERM") {
      expect([status, endings, stored.length]).toEqual([0, new Set(["ECONNREFUSED"]), confirmed.length]);
    }
  },
);
