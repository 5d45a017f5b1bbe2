import { once } from "node:events";
import { Hono } from "hono";
import { err, ok } from "upshot";
import { createClient } from "upshot/client";
import { mount } from "upshot/hono";
import { route } from "upshot/http";
import { z } from "zod";
import { findOrder } from "./shop.js";

export const seen: (number | string)[] = [];

const routes = [
  route("GET /orders/:id", {
    params: z.object({ id: z.int() }),
    errors: { OrderNotFound: { status: 404, expose: ["id"] }, StoreDown: 503 },
    async handler({ params: { id }, signal }) {
      seen.push(id);
      if (id === 0) await once(signal, "abort").then(() => seen.push("aborted"));
      return id === 503 ? err({ _tag: "StoreDown" }) : findOrder(id);
    },
  }),
  route("POST /orders", {
    body: z.object({ items: z.array(z.object({ quantity: z.int() })) }),
    errors: { SoldOut: { status: 409, expose: ["left"] } },
    handler: ({ body }) =>
      body.items.some(({ quantity }) => quantity > 2) ? err({ _tag: "SoldOut", left: 2 }) : ok({ id: 9 }),
  }),
];
const app = new Hono();
mount(app, routes, { observe() {} });

export const api = createClient<typeof routes>("http://shop.test", { fetch: app.request });
