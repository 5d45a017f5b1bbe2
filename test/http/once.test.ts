// Where upshot serializes a value itself, the right answer is that of one `JSON.stringify`.
import fc from "fast-check";
import { Hono } from "hono";
import { err, ok } from "upshot";
import { mount } from "upshot/hono";
import { reply, route, toPlain, toResponse } from "upshot/http";
import { expect, it, vi } from "vitest";
import { impureValues } from "../support/impure.js";

const EXPOSED = { SoldOut: { status: 409, expose: ["item"] } };
const soldOut = (item) => err({ _tag: "SoldOut", item });
const viaJson = (value) => JSON.parse(JSON.stringify(value));

function mounted(handler, options = {}) {
  const app = new Hono();
  mount(app, [route("GET /", { errors: EXPOSED, handler })], options);
  return app.request("/");
}

async function eventOf(item) {
  async function* source() {
    yield item;
  }
  const text = await (await mounted(() => ok(reply.events(source())))).text();
  return JSON.parse(/^data: (.*)/m.exec(text)[1]);
}

/** Each sends `{ item }`, and returns what arrived. */
const BORDERS = {
  toResponse: (item) => toResponse(ok({ item }), {}).json(),
  mount: async (item) => (await mounted(() => ok(reply.created({ item })))).json(),
  "an event": (item) => eventOf(ok({ item })),
  "a stream's problem": async (item) => (await eventOf(soldOut(item))).data,
  toPlain: (item) => viaJson(toPlain(ok({ item }), {}).value),
  "toPlain's problem": (item) => toPlain(soldOut(item), EXPOSED).error.data,
  "a problem": async (item) => (await toResponse(soldOut(item), EXPOSED).json()).data,
  "a rendered problem": (item) => toResponse(soldOut(item), EXPOSED, { render: ({ data }) => data }).json(),
  "a problem that render keeps": async (item) =>
    (await toResponse(soldOut(item), EXPOSED, { render() {} }).json()).data,
};

it.each(Object.entries(BORDERS))("calls each toJSON once for %s", (_name, sent) =>
  fc.assert(
    fc.asyncProperty(impureValues, async (make) => {
      const [item, twin] = [make(), make()];
      expect(await sent(item)).toEqual(viaJson({ item: twin }));
      // A later call would show in what each gives next.
      expect(viaJson(item)).toEqual(viaJson(twin));
    }),
    { numRuns: 60 },
  ),
);

it("calls no toJSON of an error's fields to make it safe for a tracer", async () => {
  const toJSON = vi.fn(() => "secret");
  let traced;
  const app = new Hono().use(async (c, next) => (await next(), void (traced = c.error.cause)));
  const handler = () => err(Object.assign(new Error("not saved"), { row: { toJSON } }));
  mount(app, [route("GET /", { errors: { _: 503 }, handler })], { observe() {} });
  await app.request("/");
  expect([traced.message, toJSON.mock.calls]).toEqual(["not saved", []]);
});

it.each([
  ["a Map", new Map(), { code: "InternalError" }],
  ["an Err behind a toJSON", { toJSON: () => [err("secret")] }, { code: "InternalError" }],
])("answers an exposed field that is %s with a 500, with render and without", async (_what, item, body) => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  for (const render of [undefined, (problem) => ({ ...problem, isRendered: true })]) {
    const observe = vi.fn();
    const response = toResponse(soldOut(item), EXPOSED, { render, observe });
    expect([response.status, await response.json()]).toMatchObject([
      500,
      { ...body, ...(render && { isRendered: true }) },
    ]);
    expect(observe.mock.calls).toMatchObject([
      [{ status: 500, error: { message: expect.stringContaining("the exposed fields of SoldOut") } }],
    ]);
  }
  printed.mockRestore();
});

it("lets toPlain take data whose parts are shared many times over", () => {
  let commit = {};
  for (let step = 0; step < 60; step++) commit = { first: commit, second: commit };
  expect(toPlain(ok(commit), {}).value === commit).toBe(true);
});
