import { Hono } from "hono";
import { ok } from "upshot";
import { mount } from "upshot/hono";
import { route } from "upshot/http";
import { expect, it } from "vitest";
import { z } from "zod";

it.each([
  [z.string().pipe(z.coerce.number()), "7", 7, undefined],
  [z.string().trim().toLowerCase().pipe(z.email()), "A@b.test", "a@b.test", undefined],
  [z.string().pipe(z.string().max(3)), "abc", "abc", ""],
  [z.string().transform((text) => text.length), "abc", 3, 0],
])(
  "a blank is absent where a string is piped into what is never blank (case %#)",
  async (field, text, value, blank) => {
    const app = new Hono();
    mount(app, [
      route("GET /", { query: z.object({ a: field.optional() }), handler: ({ query }) => ok(query) }),
    ]);
    expect(await (await app.request(`/?a=${text}`)).json()).toEqual({ a: value });
    expect(await (await app.request("/?a=")).json()).toEqual({ a: blank });
  },
);
