import { Readable, pipeline } from "node:stream";
import { err, matchError, ok } from "upshot";
import { CallFailed, UnexpectedResponse, createClient } from "upshot/client";
import { reply, route, toResponse } from "upshot/http";
import { describe, expect, it } from "vitest";
import { hosts, listen, send } from "../support/hosts.js";

describe("a code that the types do not know", () => {
  async function refusal() {
    const app = hosts.Express.create().use((_req, _res, next) => next({ status: 401 }));
    hosts.Express.fallback(app);
    return createClient(await listen(app))("GET /orders").unwrapErr();
  }
  const arms = {
    InternalError: () => "bug",
    NetworkError: () => "network",
    UnexpectedResponse: (same) => same,
  };

  it("reaches the UnexpectedResponse arm with its fields, and keeps its own tag", async () => {
    const error = await refusal();
    expect(error).toMatchObject({ _tag: "Unauthorized", status: 401 });
    const matched = matchError(err(error).context("listing").error, arms);
    expect(matched).toBeInstanceOf(UnexpectedResponse);
    expect(matched).toMatchObject({ route: "GET /orders", status: 401, cause: error });
    expect(JSON.parse(matched.body).code).toBe("Unauthorized");
  });

  it.each(["Unauthorized", "ApiError", "_"])("goes to %s first, and past catchTag", async (key) => {
    const error = await refusal();
    expect(matchError(error, { ...arms, [key]: () => key })).toBe(key);
    expect(err(error).catchTag("UnexpectedResponse", ok).error).toBe(error);
  });

  it("is an UnexpectedResponse to an error map too", async () => {
    const response = toResponse(err(await refusal()), { UnexpectedResponse: 502 }, { observe() {} });
    expect(await response.json()).toMatchObject({ status: 502, code: "UnexpectedResponse" });
  });

  it.each(["Suspended", "Context"])("is one as %s in a stream", async (code) => {
    const url = await listen((_, response) =>
      response
        .writeHead(200, { "content-type": "text/event-stream" })
        .end(`event: problem\ndata: {"code":"${code}","status":403}\n\n`),
    );
    const { value: last } = await (await createClient(url)("GET /").unwrap()).next();
    expect(matchError(last.error, arms).body).toContain(code);
  });
});

it.each([
  [502, "text/plain"],
  [502, "application/problem+json"],
  [200, "text/html"],
])("keeps only the start of a %d in %s that never ends", async (status, type) => {
  function* endless() {
    yield "start";
    for (;;) yield "x".repeat(2 ** 16);
  }
  const url = await listen((_, response) =>
    pipeline(Readable.from(endless()), response.writeHead(status, { "content-type": type }), () => {}),
  );
  const error = await createClient(url)("GET /").unwrapErr();
  expect([error._tag, error.body.slice(0, 6), error.body.length]).toEqual([
    "UnexpectedResponse",
    "startx",
    2 ** 16,
  ]);
});

describe.each(Object.keys(hosts))("on %s", (name) => {
  const host = hosts[name];

  it.each([
    "application/xml",
    "text/csv; charset=UTF-8",
    'text/csv;charset="utf-8"; header=present',
    "text/plain; charset=iso-8859-1",
    "image/svg+xml",
    "application/json",
    "text/html",
  ])("text is a string and bytes are bytes, as %s", async (type) => {
    const app = host.create();
    host.mount(app, [
      route("GET /text", { handler: () => ok(reply.text('"é"', { headers: { "content-type": type } })) }),
      route("GET /bytes", { handler: () => ok(reply.binary(Uint8Array.of(49), { type })) }),
    ]);
    const api = createClient(await host.start(app));
    expect([await api("GET /text"), await api("GET /bytes")]).toEqual([ok('"é"'), ok(Uint8Array.of(49))]);
  });

  it("a page of another origin may read the hint, beside the headers that the app exposes", async () => {
    const app = host.create();
    host.setHeader(app, "access-control-expose-headers", "x-total");
    const json = reply.text("1", { headers: { "content-type": "application/json" } });
    host.mount(app, [route("GET /", { handler: () => ok(json) })]);
    const { headers } = await send(await host.start(app), "GET /");
    expect(headers["access-control-expose-headers"]).toBe("x-total, upshot-body");
  });
});

it.each([
  ["InternalError", 500, undefined, "CallFailed"],
  ["ValidationFailed", 422, undefined, "CallFailed"],
  ["TimedOut", 503, undefined, "ApiError"],
  ["TimedOut", 504, { ms: 1 }, "ApiError"],
  ["SoldOut", 409, undefined, "ApiError"],
])("gives %s with %d and the data %j to the arm %s", async (code, status, data, arm) => {
  const url = await listen((_, response) =>
    response
      .writeHead(status, { "content-type": "application/problem+json" })
      .end(JSON.stringify({ code, data })),
  );
  const error = await createClient(url)("GET /").unwrapErr();
  expect(matchError(error, { ApiError: () => "ApiError", CallFailed: () => "CallFailed" })).toBe(arm);
  expect(error instanceof CallFailed).toBe(arm === "CallFailed");
  // A code that has no arm is none that the route declared.
  expect(matchError(error, { CallFailed: ({ status }) => status })).toBe(status);
});

it("counts the network and a proxy's page as CallFailed", async () => {
  const fetches = [() => Promise.reject(new TypeError()), () => new Response("down", { status: 502 })];
  for (const fetch of fetches) {
    const recovered = createClient("", { fetch })("GET /").catchTag("CallFailed", (error) => ok(error));
    expect(await recovered.unwrap()).toBeInstanceOf(CallFailed);
  }
});
