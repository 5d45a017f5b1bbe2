import { Hono } from "hono";
import { ok } from "upshot";
import { mount } from "upshot/hono";
import { route } from "upshot/http";
import { expect, it } from "vitest";
import { z } from "zod";

it.each([
  ["a string piped into a number as absent", z.string().pipe(z.coerce.number()), "7", 7, undefined],
  [
    "a string piped into an email as absent",
    z.string().trim().toLowerCase().pipe(z.email()),
    "A@b.test",
    "a@b.test",
    undefined,
  ],
  ["a string piped into a string as blank", z.string().pipe(z.string().max(3)), "abc", "abc", ""],
  ["a transformed string as blank", z.string().transform((text) => text.length), "abc", 3, 0],
])("reads a blank for %s", async (_what, field, text, value, blank) => {
  const app = new Hono();
  mount(app, [
    route("GET /", { query: z.object({ a: field.optional() }), handler: ({ query }) => ok(query) }),
  ]);
  expect(await (await app.request(`/?a=${text}`)).json()).toEqual({ a: value });
  expect(await (await app.request("/?a=")).json()).toEqual({ a: blank });
});
