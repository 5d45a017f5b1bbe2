// Vitest fails a run that leaves a rejection unhandled, so each test here also shows that none is left.
import { setTimeout as sleep } from "node:timers/promises";
import { Hono } from "hono";
import { ok, validate, validateAsync } from "upshot";
import { mount } from "upshot/hono";
import { openapi, reply, route } from "upshot/http";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";

const down = new Error("the database is down");
const rejecting = () => vi.fn(() => sleep(1).then(() => Promise.reject(down)));

async function answer(definition, init = {}) {
  const app = new Hono();
  mount(app, [route("POST /", { handler: () => ok({ email: "a" }), ...definition })], { observe() {} });
  const headers = { "content-type": "application/json", email: "a" };
  return app.request("/?email=a", { method: "POST", headers, body: '{"email":"a"}', ...init });
}

describe.each([
  ["a refine", (f) => z.object({ email: z.string().refine(f) })],
  ["a superRefine", (f) => z.object({ email: z.string() }).superRefine(f)],
  ["a transform", (f) => z.object({ email: z.string().transform(f) })],
  ["a preprocess", (f) => z.object({ email: z.preprocess(f, z.any()) })],
  ["a codec", (f) => z.object({ email: z.codec(z.string(), z.any(), { decode: f, encode: String }) })],
  ["z.custom", (f) => z.object({ email: z.custom(f) })],
  ["a lazy union", (f) => z.object({ email: z.lazy(() => z.union([z.number(), z.string().refine(f)])) })],
  ["zod/mini", (f) => mini.object({ email: mini.pipe(mini.string(), mini.transform(f)) })],
  ["wrapped zod/mini", (f) => z.toJSONSchema(mini.object({ email: mini.string().check(mini.refine(f)) }))],
])("an async function in %s", (_name, schemaWith) => {
  it.each(["body", "query", "headers", "output"])(
    "runs once for a route's %s, and a rejection is a 500",
    async (part) => {
      const [passes, rejects] = [vi.fn(async () => true), rejecting()];
      expect((await answer({ [part]: schemaWith(passes) })).status).toBe(200);
      expect((await answer({ [part]: schemaWith(rejects) })).status).toBe(500);
      expect([passes.mock.calls.length, rejects.mock.calls.length]).toEqual([1, 1]);
    },
  );

  it("runs once for an event", async () => {
    const rejects = rejecting();
    async function* source() {
      yield ok({ email: "a" });
    }
    const response = await answer({ output: schemaWith(rejects), handler: () => ok(reply.events(source())) });
    expect(await response.text()).toContain("InternalError");
    expect(rejects).toHaveBeenCalledOnce();
  });

  it("runs once in validateAsync, which rejects, and in validate, which panics", async () => {
    const rejects = rejecting();
    const schema = schemaWith(rejects);
    await expect(validateAsync(schema, { email: "a" })).rejects.toBe(down);
    expect(() => validate(schema, { email: "a" })).toThrow("use validateAsync");
    await sleep(10);
    expect(rejects).toHaveBeenCalledTimes(2);
  });
});

it("survives two checks of one field that both reject", async () => {
  const body = z.object({ email: z.string().refine(rejecting()).refine(rejecting()) });
  expect((await answer({ body })).status).toBe(500);
  await sleep(10);
});

it("survives asking an async schema whether the body may be left out", async () => {
  const body = z.any().refine(rejecting());
  const document = openapi([route("POST /", { body, handler: () => ok() })], { title: "", version: "" });
  expect(document.paths["/"].post.requestBody.required).toBe(true);
  expect((await answer({ body }, { headers: { "content-type": "text/plain" }, body: "" })).status).toBe(500);
});

it("calls a check that throws once, and validate passes its throw on", () => {
  const check = vi.fn(() => JSON.parse("{"));
  expect(() => validate(z.string().refine(check), "a")).toThrow(SyntaxError);
  expect(check).toHaveBeenCalledOnce();
});

it("leaves the schema working for the user's own calls", async () => {
  const schema = z.string().refine(async (text) => text === "a" || Promise.reject(down));
  await validateAsync(schema, "a");
  expect(await schema.parseAsync("a")).toBe("a");
  await expect(schema.parseAsync("b")).rejects.toBe(down);
});

it("runs a schema with no function of the user's synchronously, and asks for its default once", async () => {
  const next = vi.fn(() => 1);
  const schema = z.object({
    id: z.int().default(next),
    on: z.stringbool(),
    at: z.instanceof(Date).optional(),
  });
  const safeParseAsync = vi.spyOn(schema, "safeParseAsync");
  expect(await validateAsync(schema, { on: "yes" })).toEqual(ok({ id: 1, on: true }));
  expect([safeParseAsync.mock.calls.length, next.mock.calls.length]).toEqual([0, 1]);
});

it("takes a lazy schema that never ends", () => {
  const tree = () => z.object({ children: z.array(z.lazy(tree)) });
  expect(validate(tree(), { children: [{ children: [] }] }).isOk()).toBe(true);
});

it("keeps to a validate of the user's around a Zod schema", () => {
  const own = { "~standard": { ...z.string()["~standard"], validate: () => ({ value: "own" }) } };
  expect(validate(own, 1)).toEqual(ok("own"));
});
