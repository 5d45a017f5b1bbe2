import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import { Hono } from "hono";
import { Panic, ok } from "upshot";
import { mount } from "upshot/hono";
import { guard, reply, resource, route, scope } from "upshot/http";
import * as v from "valibot";
import { describe, expect, it, vi } from "vitest";
import { z } from "zod";

async function call(made, path, body = undefined, options = {}) {
  const app = new Hono();
  mount(app, [made], options);
  const init = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  return (await app.request(path, init)).json();
}

const query = (schema, search) =>
  call(route("GET /", { query: schema, handler: ({ query }) => ok(query) }), `/?${search}`);
const post = (schema, body) =>
  call(route("POST /", { body: schema, handler: ({ body }) => ok(body) }), "/", body);
const handler = () => ok();

describe("shaping", () => {
  it.each([
    [
      "Zod",
      z.object({
        n: z.number(),
        on: z.boolean(),
        ids: z.array(z.int()),
        text: z.string(),
        at: z.date().optional(),
      }),
    ],
    ["ArkType", type({ n: "number", on: "boolean", ids: "number.integer[]", text: "string", "at?": "Date" })],
    [
      "Valibot",
      toStandardJsonSchema(
        v.object({
          n: v.number(),
          on: v.boolean(),
          ids: v.array(v.number()),
          text: v.string(),
          at: v.optional(v.date()),
        }),
      ),
    ],
  ])("follows a %s schema, although a part of it has no JSON Schema", async (_name, schema) => {
    expect(await query(schema, "n=-1.5&on=false&ids=7&text=true")).toEqual({
      n: -1.5,
      on: false,
      ids: [7],
      text: "true",
    });
  });

  it.each([
    ["a number or a string", z.union([z.number(), z.string()]), "x=7", "7"],
    ["a word or a number", z.union([z.literal("all"), z.int()]), "x=7", 7],
    ["number literals", z.literal([1, 2]), "x=2", 2],
    ["a named, nullable number", z.int().meta({ id: "Id" }).nullable(), "x=7", 7],
    ["a number or a list", z.union([z.int(), z.array(z.int())]), "x=7", 7],
    ["a tuple", z.tuple([z.int(), z.string()]), "x=1&x=2", [1, "2"]],
    ["a comma in a list's item", z.array(z.string()), "x=a,b", ["a,b"]],
    ["an unknown value", z.unknown(), "x=7", "7"],
    ["a byte-order mark", z.string(), "x=%EF%BB%BFa", "\ufeffa"],
  ])("guesses nothing for %s", async (_what, x, search, expected) => {
    expect(await query(z.object({ x }), search)).toEqual({ x: expected });
  });

  it("shapes the values of a record, and leaves text for a schema with no JSON Schema", async () => {
    expect(await query(z.record(z.string(), z.int()), "a=1")).toEqual({ a: 1 });
    expect(await query(v.object({ n: v.pipe(v.string(), v.transform(Number)) }), "n=1")).toEqual({ n: 1 });
  });
});

describe("a 422", () => {
  it.each([
    [
      "Zod",
      z.strictObject({
        pin: z.int(),
        mail: z.email(),
        kind: z.enum(["a", "b"]),
        "a/b": z.string().refine(() => false, { error: (issue) => `${issue.input} is taken` }),
      }),
    ],
    ["ArkType", type({ pin: "number", mail: "string.email > 20", kind: "'a' | 'b'", "a/b": "string < 2" })],
    [
      "Valibot",
      v.object({
        pin: v.number(),
        mail: v.pipe(v.string(), v.email()),
        kind: v.picklist(["a", "b"]),
        "a/b": v.null(),
      }),
    ],
  ])("from %s points at each field and repeats nothing", async (_name, schema) => {
    const { errors } = await post(schema, { pin: "qz", mail: "qz@", kind: "qz", "a/b": "qzqz" });
    expect([...new Set(errors.map((each) => each.pointer))].sort()).toEqual([
      "/a~1b",
      "/kind",
      "/mail",
      "/pin",
    ]);
    expect(errors.find((each) => each.pointer === "/pin").detail).toContain("number");
    expect(JSON.stringify(errors)).not.toContain("qz");
  });

  it("points at an unknown field", async () => {
    expect((await post(z.strictObject({}), { extra: 1 })).errors).toEqual([
      { in: "body", pointer: "/extra", detail: "Unknown field" },
    ]);
  });

  it("lists at most 100 fields", async () => {
    expect((await post(z.array(z.string()), Array(5000).fill(0))).errors).toHaveLength(100);
  });

  it("waits for an async schema", async () => {
    expect(
      (
        await post(
          z.int().refine(async (n) => n > 1, "too small"),
          1,
        )
      ).errors,
    ).toMatchObject([{ detail: "too small" }]);
  });
});

it("gives its status to a success that names none", async () => {
  const app = new Hono();
  const successes = [1, undefined, reply.text("a"), reply.json(1), reply.created(1), new Response()];
  mount(app, [route("GET /:at", { status: 202, handler: ({ params }) => ok(successes[params.at]) })]);
  const statuses = successes.map(async (_, at) => (await app.request(`/${at}`)).status);
  expect(await Promise.all(statuses)).toEqual([202, 202, 202, 202, 201, 200]);
});

it("says to wrap an instance that a guard gives, since its methods would be lost", async () => {
  const observe = vi.fn();
  await call(
    scope("", { guards: [guard({ check: () => ok(new Map()) })] }).route("GET /", { handler }),
    "/",
    undefined,
    { observe },
  );
  expect(observe.mock.calls[0][0].error.message).toContain("write ok({ user })");
});

it("does not start the handler once the time is up", async () => {
  let release;
  const slow = guard({ check: () => new Promise((resolve) => (release = resolve)) });
  const spy = vi.fn(handler);
  const made = scope("", { guards: [slow] }).route("GET /", { handler: spy });
  expect(await call(made, "/", undefined, { timeoutMs: 1, observe() {} })).toMatchObject({ status: 504 });
  release(ok());
  await new Promise(setImmediate);
  expect(spy).not.toHaveBeenCalled();
});

it.each([
  ["an unknown method", () => route("FETCH /a", { handler }), "a method is one of"],
  ["no method", () => route("/a", { handler }), 'must be like "GET /orders/:id"'],
  ["a wildcard", () => route("GET /files/*", { handler }), "is not a path"],
  ["a prefix with no slash", () => scope("admin"), "is not a path"],
  ["one param twice", () => scope("/:id").route("GET /:id", { handler }), "uses a param's name twice"],
  ["no handler", () => route("GET /a", {}), "GET /a needs a handler"],
  ["guards of its own", () => route("GET /a", { guards: [], handler }), "put them on a scope"],
  ["a misspelt option", () => route("GET /a", { qeury: z.any(), handler }), "unknown option: qeury"],
  [
    "a param that the path lacks",
    () => route("GET /:id", { params: z.object({ key: z.int() }), handler }),
    "require key, which is not in the path",
  ],
  ["a body on GET", () => route("GET /a", { body: z.any(), handler }), "cannot have a body"],
  ["a query that is no schema", () => route("GET /a", { query: {}, handler }), "not a Standard Schema"],
  ["an error mapped to 200", () => route("GET /a", { errors: { A: 200 }, handler }), "from 400 to 599"],
  ["an unknown action", () => resource("/a", { list: { handler } }), "list is not one of index"],
  [
    "a resource that is not spread",
    () => mount(new Hono(), [resource("/a", { index: { handler } })]),
    "spread it",
  ],
  [
    "a bodyLimit in words",
    () => mount(new Hono(), [route("GET /", { handler })], { bodyLimit: "1mb" }),
    "expected bodyLimit to be",
  ],
  [
    "a timeoutMs of NaN",
    () => mount(new Hono(), [route("GET /", { timeoutMs: NaN, handler })]),
    "expected timeoutMs to be",
  ],
])("refuses a definition with %s", (_what, define, message) => {
  expect(define).toThrow(Panic);
  expect(define).toThrow(message);
});
