// What stock Sentry sends of our 5xx, what `fallback` sends of an SDK's error, and a quiet stream on Bun.
import { join } from "node:path";
import { createClient } from "upshot/client";
import { beforeAll, expect, it } from "vitest";
import { BUN, exec, project, write } from "../support/packed.js";
import { launch } from "../support/process.js";

let folder;
beforeAll(() => {
  const hosts = ["hono@4", "@hono/node-server@2", "express@5", "fastify@5"];
  folder = project(...hosts, "@sentry/node@11", "openai@6", `${BUN}@1`);
});

function printed(host, before, code) {
  write(folder, {
    "main.cjs": `
      ${before}
      const { once } = require("node:events");
      const { createServer } = require("node:http");
      const { err } = require("upshot");
      const { route } = require("upshot/http");
      const { fallback, mount } = require("upshot/${host}");
      const create = () => (${host === "hono"} ? new (require("hono").Hono)() : require("${host}")());
      async function listen(listener) {
        const server = createServer(listener).listen(0, "127.0.0.1");
        await once(server, "listening");
        return "http://127.0.0.1:" + server.address().port;
      }
      const start = async (app) =>
        listen(app.fetch ? require("@hono/node-server").getRequestListener(app.fetch) : app.ready ? (await app.ready()).routing : app);
      (async () => { ${code} })().then((value) => process.stdout.write(JSON.stringify(value), () => process.exit()));`,
  });
  const { status, output } = exec(process.execPath, ["main.cjs"], folder, { SECRET: "hunter2" });
  expect(status, output).toBe(0);
  return JSON.parse(output);
}

it.each(["hono", "express", "fastify"])("Sentry on %s sends each cause, and no secret", (host) => {
  const sentry = `
    const Sentry = require("@sentry/node");
    const events = [];
    const send = async ([, items]) => (events.push(...items.filter(([{ type }]) => type === "event")), {});
    Sentry.init({ dsn: "http://key@127.0.0.1:9/1", transport: () => ({ send, flush: async () => true }) });`;
  const events = printed(
    host,
    sentry,
    `const cause = new Error("no postgres://app:" + process.env.SECRET + "@db/shop");
     const app = create();
     const handler = () => err(new Error("the store is down", { cause })).context("loading");
     mount(app, [route("GET /", { errors: { _: 503 }, handler })], { observe() {} });
     await fetch(await start(app));
     await Sentry.close(5000);
     return events;`,
  );
  expect(events[0][1].exception.values[0].value).toBe("no postgres://app:[redacted]@db/shop");
  expect(JSON.stringify(events)).not.toContain("hunter2");
});

it.each(["express", "fastify"])(
  "fallback on %s sends no more of an OpenAI error than the host alone",
  (host) => {
    const [alone, withFallback] = printed(
      host,
      "console.error = () => {};",
      `const headers = { "set-cookie": "id=upstream", "openai-organization": "ours" };
     const baseURL = await listen((_, response) => response.writeHead(429, headers).end());
     const openai = new (require("openai").OpenAI)({ baseURL, apiKey: "key", maxRetries: 0 });
     const seen = [];
     for (const finish of [() => {}, fallback]) {
       const app = create();
       app.get("/", async () => await openai.models.list());
       finish(app);
       const response = await fetch(await start(app));
       seen.push([response.status, ...Object.keys(headers).map((name) => response.headers.get(name))]);
     }
     return seen;`,
    );
    expect([alone, withFallback]).toEqual(Array(2).fill([429, null, null]));
  },
);

it("a stream on Bun outlasts a silence longer than its idle timeout", async () => {
  write(folder, {
    "bun.js": `
      import { Hono } from "hono";
      import { ok } from "upshot";
      import { mount } from "upshot/hono";
      import { reply, route } from "upshot/http";

      async function* slow() {
        await Bun.sleep(14_000);
        yield ok("at last");
      }
      const app = new Hono();
      mount(app, [route("GET /", { handler: () => ok(reply.events(slow())) })]);
      console.log(Bun.serve({ hostname: "127.0.0.1", port: 0, fetch: app.fetch }).url.href);`,
  });
  const bun = join(folder, "node_modules", BUN, "bin/bun");
  const { match, output } = await launch(bun, [join(folder, "bun.js")], /http:\/\/127\.0\.0\.1:\d+/);
  const items = [];
  for await (const item of await createClient(match)("GET /").unwrap()) {
    items.push(item.value ?? item.error);
  }
  expect(items, output()).toEqual(["at last"]);
});
