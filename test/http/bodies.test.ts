// Nothing is lost or garbled on the way out.
import { once } from "node:events";
import { connect, createServer as createHttp2Server } from "node:http2";
import { Readable } from "node:stream";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { getRequestListener } from "@hono/node-server";
import Fastify from "fastify";
import { err, ok } from "upshot";
import { reply, route, toResponse } from "upshot/http";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { NotFound } from "../support/errors.js";
import { hosts, listen, send } from "../support/hosts.js";

describe("what JSON would turn into {}", () => {
  it.each([
    ["an ArrayBuffer", () => new ArrayBuffer(1), "bytes (use reply.binary)"],
    ["a Uint8Array", () => Uint8Array.of(1), "bytes (use reply.binary)"],
    ["a Blob", () => new Blob(["a"]), "bytes (use reply.binary)"],
    ["a File", () => new File(["a"], "a.txt"), "bytes (use reply.binary)"],
    ["a web stream", () => new ReadableStream(), "a stream (use reply.binary)"],
    ["a Node stream", () => Readable.from([]), "a Node stream (use reply.binary with Readable.toWeb)"],
    ["an async generator", async function* () {}, "an async iterable (use reply.events)"],
    ["a generator", function* () {}, "Generator"],
    ["a Map", () => new Map([[1, 2]]), "Map"],
    ["an iterator", () => [1].values(), "Array Iterator"],
    ["URLSearchParams", () => new URLSearchParams("a=1"), "URLSearchParams"],
    ["an Err", () => err("secret"), "the Result or Option"],
  ])("is a reported 500, alone or nested: %s", (_what, make, name) => {
    class Page {
      rows = [{ file: make() }];
    }
    for (const value of [make(), reply.json(make()), { list: [make()] }, new Page()]) {
      let reported;
      const { status } = toResponse(ok(value), {}, { observe: ({ error }) => (reported = error.message) });
      expect([status, reported]).toEqual([500, expect.stringContaining(name)]);
    }
  });

  it("is found behind a toJSON if it is an Err", () => {
    expect(toResponse(ok({ toJSON: () => [err("secret")] }), {}, { observe() {} }).status).toBe(500);
  });

  it("does not include what has fields or a form of its own", async () => {
    class Page {
      items = [1];
      *[Symbol.iterator]() {}
    }
    class Tags extends Set {
      toJSON = () => [...this];
    }
    const value = [
      new Page(),
      new Tags(["a"]),
      Buffer.of(1),
      { _tag: "Err", constructor: 1 },
      Object.create(null),
    ];
    expect(await toResponse(ok(value), {}).json()).toEqual([
      { items: [1] },
      ["a"],
      { type: "Buffer", data: [1] },
      { _tag: "Err", constructor: 1 },
      {},
    ]);
  });
});

it("sends the fields of an Error in a success, and not its message", async () => {
  const failed = [new NotFound({ id: 7, cause: "secret" }), new Error("secret")];
  expect(await toResponse(ok({ failed }), {}).json()).toEqual({ failed: [{ _tag: "NotFound", id: 7 }, {}] });
});

describe("cookies and Vary add up", () => {
  it("through with", () => {
    const first = reply.json(1, {
      headers: { "Set-Cookie": "a=1", "set-cookie": "b=2", vary: "origin", etag: "1" },
    });
    const { headers } = toResponse(
      ok(first.with({ headers: { "set-cookie": ["b=2", "c=3"], vary: "accept", etag: "2" } })),
      {},
    );
    expect([headers.getSetCookie(), headers.get("vary"), headers.get("etag")]).toEqual([
      ["a=1", "b=2", "c=3"],
      "origin, accept",
      "2",
    ]);
  });

  it("from a rule and from render", () => {
    const rule = { status: 401, headers: () => ({ "set-cookie": "a=1" }) };
    const render = () => reply.json(1, { headers: { "set-cookie": "b=2" } });
    expect(toResponse(err("no"), { _: rule }, { render }).headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  });
});

describe("a Response", () => {
  const TEXT = "pâté ".repeat(500);
  const ENCODED = {
    gzip: gzipSync(TEXT),
    br: brotliCompressSync(TEXT),
    "deflate, GZIP": gzipSync(deflateSync(TEXT)),
    identity: Buffer.from(TEXT),
    unknown: Buffer.from(TEXT),
  };
  let routes;

  beforeAll(async () => {
    const upstream = await listen((request, response) => {
      const coding = decodeURIComponent(request.url.slice(1));
      const headers = {
        connection: "keep-alive, x-hop",
        "keep-alive": "timeout=77",
        "x-hop": "1",
        "x-kept": "1",
      };
      response.writeHead(200, {
        ...headers,
        "content-encoding": coding,
        "content-length": ENCODED[coding].length,
      });
      response.end(ENCODED[coding]);
    });
    routes = [
      route("GET /proxy/:coding", {
        handler: async ({ params }) => ok(await fetch(`${upstream}/${params.coding}`)),
      }),
      route("GET /own", {
        handler: () => ok(new Response(ENCODED.gzip, { headers: { "content-encoding": "gzip" } })),
      }),
      route("GET /copied", {
        handler: () => ok(reply.text(TEXT, { headers: { "keep-alive": "timeout=77", upgrade: "h2c" } })),
      }),
    ];
  });

  it.each(Object.keys(hosts))(
    "from fetch, or compressed by the handler, can be read through %s",
    async (name) => {
      const app = hosts[name].create();
      hosts[name].mount(app, routes);
      const url = await hosts[name].start(app);
      for (const path of [...Object.keys(ENCODED).map((coding) => `/proxy/${coding}`), "/own"]) {
        expect([path, await (await fetch(url + path)).text()]).toEqual([path, TEXT]);
      }
      const { headers } = await send(url, "GET /proxy/unknown");
      expect(headers).toMatchObject({ "content-encoding": "unknown", "x-kept": "1" });
      expect(JSON.stringify(headers)).not.toMatch(/x-hop|timeout=77/);
    },
  );

  it.each(["Fastify", "Hono"])(
    "goes out over HTTP/2 on %s without the headers of a connection",
    async (name) => {
      const app = name === "Hono" ? hosts.Hono.create() : Fastify({ http2: true });
      hosts[name].mount(app, routes);
      const server = createHttp2Server(
        name === "Hono" ? getRequestListener(app.fetch) : (await app.ready()).routing,
      );
      await once(server.listen(0, "127.0.0.1"), "listening");
      const session = connect(`http://127.0.0.1:${server.address().port}`);
      onTestFinished(() => session.close(() => server.close()));
      for (const path of ["/proxy/gzip", "/copied"]) {
        expect(Buffer.concat(await session.request({ ":path": path }).toArray()).toString()).toBe(TEXT);
      }
    },
  );
});
