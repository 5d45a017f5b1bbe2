// Mounted routes outside Node: in Deno, and in workerd with a binding.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ok } from "upshot";
import { createClient } from "upshot/client";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { project, write } from "../support/packed.js";
import { eventually, launch } from "../support/process.js";
import { recipesOf } from "../support/recipes.js";

const NODE_24 = `node-${process.platform}-${process.arch}`;
const ADDRESS = /http:\/\/127\.0\.0\.1:\d+/;

const APP = `
  import { defineError, err, ok } from "upshot";
  import { fallback, mount } from "upshot/hono";
  import { reply, route } from "upshot/http";
  import { z } from "zod";
  import app from "./worker.ts";

  class SoldOut extends defineError("SoldOut") {}
  async function* progress() {
    yield ok(1);
    yield err(new SoldOut());
  }
  mount(app, [
    route("POST /orders/:id", {
      params: z.object({ id: z.int() }),
      query: z.object({ tags: z.array(z.string()) }),
      body: z.object({ note: z.string(), file: z.file().optional() }),
      handler: async ({ params, query, body }) => ok([params.id, query.tags, body.note, await body.file?.text()]),
    }),
    route("GET /progress", { errors: { SoldOut: 409 }, handler: () => ok(reply.events(progress())) }),
    route("GET /bug", { handler: () => JSON.parse("secret") }),
  ]);
  fallback(app);
  export default app;
`;

const MINIFLARE = `
  import { Miniflare, convertV4MiniflareOptions } from "miniflare";
  const options = {
    modules: true, rootPath: import.meta.dirname, modulesRoot: import.meta.dirname, scriptPath: import.meta.dirname + "/bundle.js",
    kvNamespaces: ["VISITS"], compatibilityDate: "2026-01-01", host: "127.0.0.1", port: 0, cf: false,
  };
  const miniflare = new Miniflare(convertV4MiniflareOptions(options));
  console.log(String(await miniflare.ready));
  // The test's process holds the other end, so workerd stops when that does.
  process.stdin.resume().on("end", () => miniflare.dispose());
`;

const urls = {};
let workerd;

beforeAll(async () => {
  const folder = project("deno@2", "miniflare@5", `${NODE_24}@24`, "hono@4", "zod@4");
  const at = (path) => join(folder, path);
  write(folder, {
    "worker.ts": recipesOf("hosts")["worker.ts"],
    "app.js": APP,
    "deno.js": 'import app from "./app.js"; Deno.serve({ hostname: "127.0.0.1", port: 0 }, app.fetch);',
    "miniflare.js": MINIFLARE,
  });
  buildSync({
    entryPoints: [at("app.js")],
    outfile: at("bundle.js"),
    bundle: true,
    format: "esm",
    conditions: ["workerd"],
  });

  const binary = at(`node_modules/@deno/${readdirSync(at("node_modules/@deno"))[0]}/deno`);
  const deno = await launch(binary, ["run", "--allow-net=127.0.0.1", at("deno.js")], ADDRESS, {
    DENO_NO_UPDATE_CHECK: "1",
    DENO_DIR: at("deno"),
    NO_COLOR: "1",
  });
  workerd = await launch(at(`node_modules/${NODE_24}/bin/node`), [at("miniflare.js")], ADDRESS);
  Object.assign(urls, { Deno: deno.match, workerd: workerd.match });
});

// Killing Miniflare would leave workerd running.
afterAll(async () => {
  workerd?.child.stdin.end();
  await workerd?.exited;
});

describe.each(["Deno", "workerd"])("in %s", (name) => {
  const api = (...args) => createClient(urls[name])(...args);

  it("reads params, a query, JSON and an upload", async () => {
    const input = { params: { id: 7 }, query: { tags: ["é"] } };
    expect(await api("POST /orders/:id", { ...input, body: { note: "€" } })).toEqual(
      ok([7, ["é"], "€", null]),
    );
    expect(
      await api("POST /orders/:id", { ...input, body: { note: "€", file: new File(["paid"], "a.txt") } }),
    ).toEqual(ok([7, ["é"], "€", "paid"]));
  });

  it("refuses, and keeps a bug to itself", async () => {
    expect((await api("POST /orders/:id", { params: { id: "x" } })).error._tag).toBe("ValidationFailed");
    expect((await api("GET /bug")).error).toMatchObject({
      _tag: "InternalError",
      message: "Internal Server Error",
    });
    expect((await api("PUT /bug")).error.status).toBe(405);
  });

  it("streams, and fails halfway with a typed error", async () => {
    const items = [];
    for await (const item of await api("GET /progress").unwrap()) items.push(item.value ?? item.error._tag);
    expect(items).toEqual([1, "SoldOut"]);
  });
});

it("reaches a Worker's binding and its waitUntil through hostGuard", async () => {
  const visit = () => createClient(urls.workerd)("POST /visits/:page", { params: { page: "home" } }).unwrap();
  expect(await visit()).toEqual({ visits: 1 });
  await eventually(async () => expect((await visit()).visits).toBeGreaterThan(1));
});
