// A megabyte that is wrong all over, in a process with a small heap. And async checks in older Zods.
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { project, write } from "../support/packed.js";
import { run } from "../support/process.js";

let folder;
beforeAll(() => {
  const libraries = ["zod@4", "valibot@1", "@valibot/to-json-schema@1", "arktype@3"];
  folder = project("hono@4", ...libraries, "zod3@npm:zod@3", "zod40@npm:zod@4.0");
});

function printed(code) {
  write(folder, {
    "main.js": `
      import { toStandardJsonSchema } from "@valibot/to-json-schema";
      import { type } from "arktype";
      import { Hono } from "hono";
      import { ok, validate, validateAsync } from "upshot";
      import { mount } from "upshot/hono";
      import { route } from "upshot/http";
      import * as v from "valibot";
      import { z } from "zod";
      import * as mini from "zod/mini";
      import { z as z3 } from "zod3";
      import { z as z40 } from "zod40";

      async function post(body, value) {
        const app = new Hono();
        mount(app, [route("POST /", { body, handler: () => ok(true) })], { observe() {} });
        const headers = { "content-type": "application/json" };
        const response = await app.request("/", { method: "POST", headers, body: JSON.stringify(value) });
        return [response.status, (await response.json()).errors?.[0].pointer];
      }
      const orders = (count, line) => ({ orders: Array(count).fill({ lines: Array(1000).fill(line) }) });
      const inZod = (line) => z.object({ orders: z.array(z.object({ lines: z.array(line).max(1000) })).max(1000) });
      const zodLine = z.object({ a: z.int(), b: z.int(), c: z.int() });
      const inValibot = v.object({
        orders: v.array(v.object({ lines: v.array(v.object({ a: v.number(), b: v.number(), c: v.number() })) })),
      });
      const inArkType = (c) => type({ orders: type({ lines: type({ a: "number", b: "number", c }).array() }).array() });
      const print = (value) => console.log(JSON.stringify(value));
      ${code}`,
  });
  const { status, stdout, stderr } = run(["--max-old-space-size=256", join(folder, "main.js")]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

it.each([
  ["Zod", "inZod(zodLine)"],
  ["Zod with an async check", "inZod(zodLine.refine(async () => true))"],
  ["Zod with a union", "inZod(z.union([zodLine, z.object({ d: z.int(), e: z.int() })]))"],
  ["zod/mini", "mini.object({ orders: mini.array(mini.object({ lines: mini.array(zodLine) })) })"],
  ["Valibot", "inValibot"],
  ["wrapped Valibot", "toStandardJsonSchema(inValibot)"],
  ["ArkType", "inArkType('number')"],
  ["ArkType with a default", "inArkType('number = 1')"],
])("%s refuses 345,000 empty lines, and takes 50,000 good ones", (_name, schema) => {
  const answers = printed(`
    print([await post(${schema}, orders(345, {})), await post(${schema}, orders(50, { a: 1, b: 2, c: 3 }))]);`);
  expect(answers).toEqual([
    [422, expect.stringMatching(/^\/orders\/0\/lines\/0/)],
    [200, null],
  ]);
});

it.each([
  [
    "values that fail several checks",
    "inZod(z.int().min(1).multipleOf(2).negative())",
    "orders(500, 0)",
    422,
  ],
  ["values that fail a refine", "inZod(z.int().refine((n) => n > 0))", "orders(500, 0)", 422],
  ["unknown keys", "inZod(z.strictObject({}))", "orders(145, { '': 0 })", 422],
  ["a record", "z.record(z.string(), zodLine)", "{ ...Array(85_000).fill({}) }", 422],
  ["empty lines that are valid", "inZod(zodLine.partial())", "orders(345, {})", 200],
  ["empty lines that are caught", "inZod(zodLine.catch(null))", "orders(345, {})", 200],
])("Zod answers a megabyte of %s", (_name, schema, body, status) => {
  expect(printed(`print(await post(${schema}, ${body}));`)[0]).toBe(status);
});

it.each([
  ["Zod", "inZod(zodLine).pipe(inZod(zodLine.extend({ a: z.any().refine(async () => true) })))"],
  ["Valibot", "v.pipeAsync(inValibot, v.checkAsync(async () => true))"],
])("%s stops early when the list's shape is checked before its async checks", (_name, schema) => {
  const answers = printed(`
    print([await post(${schema}, orders(345, {})), await post(${schema}, orders(5, { a: 1, b: 2, c: 3 }))]);`);
  expect(answers.map(([status]) => status)).toEqual([422, 200]);
});

it("lists every issue of a small body again after a large one", () => {
  const issues = printed(`
    const schema = inZod(z.int().min(1).negative());
    await post(schema, orders(500, 0));
    print(schema.safeParse({ orders: [{ lines: [0, 0] }] }).error.issues.length);`);
  expect(issues).toBe(4);
});

it.each([
  ["Zod 3's refine", "z3.object({ a: z3.string().refine(f) })"],
  ["Zod 3's transform", "z3.object({ a: z3.lazy(() => z3.string()).transform(f) })"],
  ["Zod 4.0's refine", "z40.object({ a: z40.string().refine(f) })"],
  ["Valibot's checkAsync", "v.objectAsync({ a: v.pipeAsync(v.string(), v.checkAsync(f)) })"],
])("calls %s once, and stays up when it rejects", (_name, schema) => {
  const seen = printed(`
    let calls = 0;
    const f = () => (calls++, Promise.reject(new Error("down")));
    const schema = ${schema};
    const seen = [(await post(schema, { a: "x" }))[0], await validateAsync(schema, { a: "x" }).then(null, String)];
    try { validate(schema, { a: "x" }); } catch (bug) { seen.push(bug.name); }
    setTimeout(() => print([...seen, calls]));`);
  expect(seen).toEqual([500, "Error: down", "Panic", 3]);
});
