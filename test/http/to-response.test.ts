import { STATUS_CODES } from "node:http";
import { Context, Panic, err, none, ok, some } from "upshot";
import { reply, toResponse } from "upshot/http";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { NotFound, StoreDown } from "../support/errors.js";
import { hostile } from "../support/hostile.js";

const read = async (response) => [
  response.status,
  Object.fromEntries(response.headers),
  await response.text(),
];
const JSON_TYPE = { "content-type": "application/json" };
const INTERNAL = { type: "about:blank", title: "Internal Server Error", status: 500, code: "InternalError" };
const missing = err(new NotFound({ id: 7, secret: "s", cause: new Error("row gone") })).context("loading");

let stderr;
beforeEach(() => {
  stderr = [];
  vi.spyOn(console, "error").mockImplementation((_format, text) => stderr.push(text));
});
afterEach(() => vi.restoreAllMocks());

describe("a success", () => {
  it.each([
    ["an object", { id: 1 }, 200, JSON_TYPE, '{"id":1}'],
    ["null", null, 200, JSON_TYPE, "null"],
    [
      "data that looks like a Result",
      { _tag: "Ok", body: 1, status: 500 },
      200,
      JSON_TYPE,
      '{"_tag":"Ok","body":1,"status":500}',
    ],
    ["nothing", undefined, 204, {}, ""],
    [
      "created, with its location escaped",
      reply.created(1, { location: "/a b/é%20?x=%" }),
      201,
      { ...JSON_TYPE, location: "/a%20b/%C3%A9%20?x=%25" },
      "1",
    ],
    [
      "JSON with a status and headers",
      reply.json([], { status: 202, headers: { "X-Count": 0, gone: undefined } }),
      202,
      { ...JSON_TYPE, "x-count": "0" },
      "[]",
    ],
    ["JSON under 304", reply.json(1, { status: 304 }), 304, {}, ""],
    ["text under 204", reply.text("hi").with({ status: 204 }), 204, {}, ""],
    ["text", reply.text("é"), 200, { "content-type": "text/plain; charset=utf-8" }, "é"],
    [
      "a Blob with its type",
      reply.binary(new Blob(["a"], { type: "image/png" })),
      200,
      { "content-type": "image/png" },
      "a",
    ],
    [
      "bytes with a file name",
      reply.binary(new Uint8Array([97]).buffer, { filename: 'é".txt' }),
      200,
      {
        "content-type": "application/octet-stream",
        "content-disposition": "attachment; filename*=UTF-8''%C3%A9%22.txt",
      },
      "a",
    ],
    [
      "a redirect that tries to add a header",
      reply.redirect("/\\x\r\nSet-Cookie: a"),
      302,
      { location: "/%5Cx%0D%0ASet-Cookie:%20a" },
      "",
    ],
    [
      "a header with a line break",
      reply.noContent({ headers: { note: "a\r\nb: €" } }),
      204,
      { note: "a%0D%0Ab: %E2%82%AC" },
      "",
    ],
    [
      "a Response",
      new Response("raw", { status: 418, headers: { "content-type": "a/b" } }),
      418,
      { "content-type": "a/b" },
      "raw",
    ],
  ])("is sent as it says: %s", async (_what, value, ...expected) => {
    expect(await read(toResponse(ok(value), {}))).toEqual(expected);
  });

  it("escapes what goes into HTML, once", () => {
    const items = ["<a>", `"&'`].map((text) => reply.html`<li>${text}</li>`);
    expect(reply.html`<ul>${items}${null}\n</ul>`.body).toBe(
      "<ul><li>&lt;a&gt;</li><li>&quot;&amp;&#39;</li>\n</ul>",
    );
    expect(() => reply.html("<p>")).toThrow("template tag");
  });

  it("refuses a status or a header name that HTTP does not have", () => {
    expect(() => reply.json(1, { status: 99 })).toThrow("from 200 to 599, got 99");
    expect(() => reply.json(1, { headers: { "a b": "c" } })).toThrow('"a b" is not a header name');
  });
});

describe("an Err", () => {
  it("mapped to 4xx shows its own message and its exposed fields", async () => {
    const rule = {
      status: 404,
      title: "No order",
      type: "/missing",
      expose: ["id"],
      headers: (e) => ({ "x-id": e.id }),
    };
    expect(await read(toResponse(missing, { NotFound: rule }))).toEqual([
      404,
      { "content-type": "application/problem+json", "x-id": "7" },
      '{"type":"/missing","title":"No order","status":404,"detail":"there is no order 7","code":"NotFound","data":{"id":7}}',
    ]);
  });

  it("mapped to 5xx has no detail, and is reported with its chain", async () => {
    const failed = err(new StoreDown({ cause: "disk %s" })).context("saving");
    const response = await toResponse(
      failed.toAsync(),
      { AppError: 500, StoreError: 503 },
      { method: "POST", route: "/orders" },
    );
    expect(await response.json()).toEqual({
      type: "about:blank",
      title: "Service Unavailable",
      status: 503,
      code: "StoreError",
    });
    expect(stderr).toEqual(["POST /orders 503 saving: the store did not answer: disk %s"]);
  });

  it("taken by the catch-all is Other, with no detail", async () => {
    expect(await toResponse(missing, { _: 400 }).json()).toEqual({
      type: "about:blank",
      title: "Bad Request",
      status: 400,
      code: "Other",
    });
    expect(stderr).toEqual([]);
  });

  it("from none.context keeps its message to itself", async () => {
    expect(await toResponse(none.context("secret"), { MissingValue: 404 }).json()).not.toHaveProperty(
      "detail",
    );
  });

  it("goes whole to observe, once", () => {
    const observe = vi.fn();
    toResponse(missing, { NotFound: 503 }, { observe });
    expect(observe.mock.calls).toEqual([
      [
        {
          method: "",
          route: "",
          status: 503,
          code: "NotFound",
          durationMs: expect.any(Number),
          error: expect.any(Context),
        },
      ],
    ]);
    expect(stderr).toEqual([]);
  });

  it("can be rendered another way, with the rule's status and headers", async () => {
    const errors = { NotFound: { status: 404, headers: () => ({ a: "b" }) } };
    const as = (render) => read(toResponse(missing, errors, { render }));
    expect(await as((problem, error) => ({ c: problem.code, m: error.message }))).toEqual([
      404,
      { ...JSON_TYPE, a: "b" },
      '{"c":"NotFound","m":"loading"}',
    ]);
    expect(await as(() => reply.html`gone`)).toEqual([
      404,
      { "content-type": "text/html; charset=utf-8", a: "b" },
      "gone",
    ]);
    expect(await as(() => new Response(null, { status: 410 }))).toEqual([410, { a: "b" }, ""]);
    expect((await as(() => undefined))[2]).toContain('"code":"NotFound"');
  });

  it.each([
    ["throws", () => none.unwrap()],
    ["rejects", async () => none.unwrap()],
  ])("is answered although every hook %s", async (_what, hook) => {
    const response = toResponse(
      missing,
      { NotFound: { status: 404, headers: hook } },
      { observe: hook, render: hook },
    );
    expect(await response.json()).toMatchObject({ status: 404, code: "NotFound" });
    for (const name of ["headers", "render", "observe"]) {
      expect(stderr.join()).toContain(`${name} failed: called unwrap()`);
    }
  });

  it("cannot be mapped to a success, or expose its cause", () => {
    expect(() => toResponse(missing, { NotFound: 200 })).toThrow(
      "NotFound must map to a status from 400 to 599, got 200",
    );
    expect(() => toResponse(missing, { NotFound: { status: 404, expose: ["cause"] } })).toThrow(
      "cannot expose cause",
    );
  });
});

describe("a bug", () => {
  const cyclic = {};
  cyclic.self = cyclic;

  it.each([
    ["an unmapped Err", () => missing, {}],
    ["a Panic", () => err(new Panic("p")), { _: 400 }],
    ["a BigInt", () => ok({ n: 1n }), {}],
    ["a cycle", () => ok(cyclic), {}],
    ["a function", () => ok(() => 1), {}],
    ["a nested Result", () => ok({ list: [missing] }), {}],
    ["an Option", () => ok(reply.json(some(1))), {}],
    ["an exposed BigInt", () => err(new NotFound({ id: 1n })), { NotFound: { status: 404, expose: ["id"] } }],
    ["no Result at all", () => 5, {}],
    ...hostile.map(([name, value]) => [`a rejection with ${name}`, () => Promise.reject(value()), {}]),
    ...hostile.map(([name, value]) => [`an Err of ${name}`, () => err(value()), {}]),
  ])("is an opaque 500, and is reported: %s", async (_name, outcome, errors) => {
    expect(await (await toResponse(outcome(), errors)).json()).toEqual(INTERNAL);
    expect(stderr).toHaveLength(1);
  });
});

describe("with rethrow", () => {
  const redirect = Object.assign(new Error("NEXT_REDIRECT"), { digest: "NEXT_REDIRECT;/sign-in" });

  it("a rejection stays a rejection, and is not observed", async () => {
    const observe = vi.fn();
    await expect(toResponse(Promise.reject(redirect), {}, { rethrow: true, observe })).rejects.toBe(redirect);
    expect(observe).not.toHaveBeenCalled();
  });

  it("an Err still goes through the map, and a success that cannot be sent throws", async () => {
    expect((await toResponse(err("no").toAsync(), { _: 409 }, { rethrow: true })).status).toBe(409);
    expect(() => toResponse(ok(new Map()), {}, { rethrow: true })).toThrow("this Map");
  });
});

it("gives render the request, and does not give observe that", async () => {
  const request = new Request("http://shop.test", { headers: { "x-request-id": "r1" } });
  const render = (_problem, _error, request) => ({ id: request?.headers.get("x-request-id") ?? "none" });
  const observe = vi.fn();
  expect(await toResponse(err("no"), { _: 409 }, { request, render, observe }).json()).toEqual({ id: "r1" });
  expect(await toResponse(err("no"), { _: 409 }, { render }).json()).toEqual({ id: "none" });
  expect(observe.mock.calls).toEqual([[expect.objectContaining({ status: 409 })]]);
});

it("has Node's title for each 5xx that has a standard one", async () => {
  // 509 is unofficial.
  for (const status of [500, 501, 502, 503, 504, 505, 506, 507, 508, 510, 511]) {
    const { title } = await toResponse(err("no"), { _: status }, { observe() {} }).json();
    expect(title).toBe(STATUS_CODES[status]);
  }
});
