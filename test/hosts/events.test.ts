// Streams that fail with typed errors: one suite, on every host, over real sockets.
import { once } from "node:events";
import { get } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import fastifyCompress from "@fastify/compress";
import compression from "compression";
import { compress } from "hono/compress";
import { defineError, err, ok, report } from "upshot";
import { NetworkError, createClient } from "upshot/client";
import { reply, route } from "upshot/http";
import { beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { StoreDown } from "../support/errors.js";
import { hosts, send } from "../support/hosts.js";
import { eventually } from "../support/process.js";

class QuotaSpent extends defineError("QuotaSpent", { message: "the quota is spent" }) {}

const errors = { QuotaSpent: { status: 402, expose: ["left"] }, StoreError: 503 };
const spent = () => err(new QuotaSpent({ left: 0, account: "secret" })).context("secret");
const END = "event: end\ndata: null\n\n";
const OPAQUE = '{"type":"about:blank","title":"Internal Server Error","status":500,"code":"InternalError"}';

const compressors = {
  Hono: (app) => app.use(compress({ threshold: 0 })),
  Express: (app) => app.use(compression({ threshold: 0 })),
  Fastify: (app) => app.register(fastifyCompress, { threshold: 0 }),
};

describe.each(Object.keys(hosts))("%s", (name) => {
  const host = hosts[name];
  let url, api, events, log, source, options;

  /** Counts up for ever, and notes how it ends. */
  async function* endless(signal, item = (count) => count) {
    try {
      for (let count = 0; ; count++) yield ok(item((log.produced = count)));
    } finally {
      log.closed = { isAborted: signal.aborted };
    }
  }

  beforeAll(async () => {
    const app = host.create();
    await compressors[name](app);
    const observe = (event) => events.push(event);
    const handler = ({ signal }) => ok(reply.events(source(signal), options));
    host.mount(
      app,
      [
        route("GET|POST /events", { errors, handler }),
        route("GET /checked", {
          output: z.object({ id: z.int() }).refine(async () => true),
          errors,
          handler,
        }),
        route("GET /refused", { errors, handler: spent }),
        // Neither races the timeout: one answers before any timer can fire, and the other waits for the timeout.
        route("GET /timed/early", { timeoutMs: 50, errors, handler }),
        route("GET /timed/late", {
          timeoutMs: 50,
          errors,
          handler: (input) => once(input.signal, "abort").then(() => handler(input)),
        }),
        route("GET /left", {
          errors,
          handler: (input) => (
            (log.isWaiting = true),
            once(input.signal, "abort").then(() => handler(input))
          ),
        }),
        route("GET /bytes", { handler: () => ok(reply.binary(source())) }),
      ],
      { observe },
    );
    app.get(
      "/native",
      host.handle(errors, () => ok(reply.events(source())), { observe }),
    );
    url = await host.start(app);
    api = createClient(url);
  });

  beforeEach(() => {
    [events, log, options] = [[], {}, undefined];
  });

  const wire = async (path = "/events") => (await send(url, `GET ${path}`)).body.replace(/^:\n\n/, "");
  async function items(key, input = undefined) {
    const all = [];
    for await (const item of await api(key, input).unwrap()) all.push(item);
    return all;
  }

  it("sends each Ok as JSON that no text can break out of, marks the end, and observes once", async () => {
    const forged = "a\n\nevent: end\ndata: {}\r\n\r\n\u2028";
    source = async function* () {
      yield ok({ at: new Date(0) });
      yield ok(forged);
      yield ok();
      expect(events).toEqual([]);
      return ok("last");
    };
    expect(await items("POST /events")).toEqual([
      ok({ at: "1970-01-01T00:00:00.000Z" }),
      ok(forged),
      ok(null),
      ok("last"),
    ]);
    expect(events).toEqual([
      { method: "POST", route: "/events", status: 200, durationMs: expect.any(Number) },
    ]);

    source = async function* () {
      yield ok(1);
    };
    expect(await wire("/native")).toBe(`data: 1\n\n${END}`);
  });

  it.each([
    [
      "yields",
      async function* () {
        yield ok(1);
        yield spent();
        yield ok("never");
      },
    ],
    [
      "returns",
      async function* () {
        yield ok(1);
        return spent();
      },
    ],
    [
      "propagates",
      async function* () {
        yield ok(1);
        yield* spent().toAsync();
      },
    ],
  ])(
    "ends with the problem that a response would have, for an Err that the source %s",
    async (_how, body) => {
      source = async function* () {
        try {
          return yield* body();
        } finally {
          log.closed = true;
        }
      };
      const { status, body: problem } = await send(url, "GET /refused");
      events.length = 0;
      expect([status, await wire()]).toEqual([
        402,
        `data: 1\n\nevent: problem\ndata: ${JSON.stringify(problem)}\n\n`,
      ]);
      expect(events).toMatchObject([{ status: 402, code: "QuotaSpent", error: { message: "secret" } }]);
      expect(log.closed).toBe(true);
      expect(await items("GET /events")).toMatchObject([
        { value: 1 },
        { error: { _tag: "QuotaSpent", status: 402, data: { left: 0 } } },
      ]);
    },
  );

  it.each([
    ["a throw", () => JSON.parse("secret"), "secret"],
    ["an unmapped Err", () => err("secret"), "secret"],
    ["an item that is no Result", () => "secret", "a Result"],
    ["an item that JSON cannot carry", () => ok([err("secret")]), "JSON cannot carry"],
  ])("sends %s as an opaque InternalError", async (_what, second, cause) => {
    source = async function* () {
      yield ok(1);
      yield second();
    };
    expect(await wire()).toBe(`data: 1\n\nevent: problem\ndata: ${OPAQUE}\n\n`);
    expect(events.map(({ code, error }) => [code, report(error)])).toEqual([
      ["InternalError", expect.stringContaining(cause)],
    ]);
  });

  it("checks and strips each item with output", async () => {
    source = async function* () {
      yield ok({ id: 1, password: "secret" });
      yield ok({ id: "secret" });
    };
    expect(await wire("/checked")).toBe(`data: {"id":1}\n\nevent: problem\ndata: ${OPAQUE}\n\n`);
  });

  it.each([undefined, { headers: { "cache-control": "no-store" } }])(
    "sends each event at once, behind compression (%j)",
    async (given) => {
      options = given;
      let proceed;
      source = async function* () {
        for (const word of ["a", "b"]) {
          await new Promise((resolve) => (proceed = resolve));
          proceed = undefined;
          yield ok(word);
        }
        await new Promise(() => {});
      };
      const stream = (await api("GET /events", { headers: { "accept-encoding": "gzip" } }).unwrap())[
        Symbol.asyncIterator
      ]();
      for (const word of ["a", "b"]) {
        await eventually(() => proceed());
        expect((await stream.next()).value).toEqual(ok(word));
      }
      await stream.return();
      await eventually(() => expect(events).toHaveLength(1));
    },
  );

  it("sends comments while it is quiet", async () => {
    options = { keepAliveMs: 5 };
    let speak;
    source = async function* () {
      yield await new Promise((resolve) => (speak = resolve));
    };
    const [response] = await once(get(`${url}/events`), "response");
    let text = "";
    response.on("data", (chunk) => (text += chunk));
    await eventually(() => expect(text).toMatch(/^(:\n\n){4}/));
    speak(ok(1));
    await once(response, "end");
    expect(text).toMatch(/^(:\n\n)+data: 1\n\n(:\n\n)?event: end/);
  });

  it("reads the source no faster than the client reads, and stops it when the client leaves", async () => {
    source = (signal) => endless(signal, () => "x".repeat(10_000));
    const [response] = await once(get(`${url}/events`), "response");
    await eventually(async () => {
      const before = log.produced;
      await sleep(100);
      expect(log.produced).toBe(before ?? NaN);
    });
    // The kernel's buffers hold a few megabytes.
    expect(log.produced).toBeLessThan(3000);
    response.destroy();
    await eventually(() => expect(log.closed).toEqual({ isAborted: true }));
    expect(events).toMatchObject([{ status: 499, code: "Aborted" }]);
  });

  it.each(["break", "signal"])("stops the source on the client's %s", async (how) => {
    const stderr = vi.spyOn(console, "error");
    onTestFinished(() => stderr.mockRestore());
    source = async function* (signal) {
      try {
        yield ok(1);
        yield await sleep(60_000, ok(2), { signal });
      } finally {
        log.closed = true;
      }
    };
    const controller = new AbortController();
    const seen = [];
    for await (const item of await api("GET /events", { signal: controller.signal }).unwrap()) {
      seen.push(item.isOk() ? item.value : item.error.cause._tag);
      if (how === "break") break;
      controller.abort();
    }
    expect(seen).toEqual(how === "break" ? [1] : [1, "Aborted"]);
    await eventually(() => expect(log.closed).toBe(true));
    expect([events.map(({ status }) => status), stderr.mock.calls]).toEqual([[499], []]);
  });

  it("closes the source for HEAD", async () => {
    source = endless;
    const { status, headers, body } = await send(url, "HEAD /events");
    expect([status, headers["content-type"], body]).toEqual([200, "text/event-stream", ""]);
    await eventually(() => expect(log).toEqual({ produced: 0, closed: { isAborted: true } }));
    expect(events).toMatchObject([{ method: "HEAD", status: 200 }]);
  });

  it("closes a source whose client left before it began", async () => {
    source = endless;
    const request = get(`${url}/left`).on("error", () => {});
    await eventually(() => expect(log.isWaiting).toBe(true));
    request.destroy();
    await eventually(() => expect(log.closed).toEqual({ isAborted: true }));
    expect(events).toMatchObject([{ status: 499 }]);
  });

  it("counts timeoutMs only until the stream starts, and closes one that comes too late", async () => {
    source = async function* () {
      yield await sleep(100, ok(1));
    };
    expect(await wire("/timed/early")).toBe(`data: 1\n\n${END}`);
    source = endless;
    expect((await send(url, "GET /timed/late")).status).toBe(504);
    await eventually(() => expect(log.closed).toEqual({ isAborted: true }));
    expect(events.map(({ status }) => status)).toEqual([200, 504]);
  });

  it("observes a stream of bytes once, at its end, with its failure", async () => {
    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => stderr.mockRestore());
    const cause = new StoreDown();
    source = () =>
      ReadableStream.from(
        (async function* () {
          yield Uint8Array.of(1);
          await sleep(10);
          throw cause;
        })(),
      );
    expect(await api("GET /bytes").unwrapErr()).toBeInstanceOf(NetworkError);
    source = () => ReadableStream.from([Uint8Array.of(1), Uint8Array.of(2)]);
    expect(await api("GET /bytes")).toEqual(ok(Uint8Array.of(1, 2)));
    expect(events).toMatchObject([{ status: 500, code: "InternalError", error: cause }, { status: 200 }]);
  });
});

it("closes a source whose response a Hono middleware drops", async () => {
  let isClosed = false;
  async function* source() {
    try {
      yield ok(1);
    } finally {
      isClosed = true;
    }
  }
  const app = hosts.Hono.create().use(async (c, next) => {
    await next();
    c.res = new Response("instead");
  });
  hosts.Hono.mount(app, [route("GET /", { handler: () => ok(reply.events(source())) })]);
  expect((await send(await hosts.Hono.start(app), "GET /")).body).toBe("instead");
  await eventually(() => expect(isClosed).toBe(true));
});
