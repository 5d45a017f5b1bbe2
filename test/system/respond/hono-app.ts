import { zValidator } from "@hono/zod-validator";
import { Hono } from "hono";
import { hc } from "hono/client";
import { requestId } from "hono/request-id";
import { respond } from "upshot/hono";
import { z } from "zod";
import { order } from "./shop.js";

const Order = z.object({ quantity: z.int() });

export const app = new Hono()
  .post("/orders/:item", zValidator("json", Order), (c) =>
    respond(c, order(c.req.param("item"), c.req.valid("json").quantity), {
      UnknownItem: 404,
      SoldOut: { status: 409, expose: ["left"] },
    }),
  )
  .get("/legacy/:item", requestId(), (c) =>
    respond(
      c,
      order(c.req.param("item"), 1),
      { _: 400 },
      {
        status: 202,
        render: (problem, _error, c) => ({ code: problem.code, id: c.get("requestId").toUpperCase() }),
      },
    ),
  )
  .onError((error, c) => c.text(error.message, 500));

export async function callHono(url: string) {
  const api = hc<typeof app>(url);
  const answers = [];
  for (const [item, quantity] of [
    ["figs", 2],
    ["figs", 9],
    ["plums", 1],
  ] as const) {
    const response = await api.orders[":item"].$post({ param: { item }, json: { quantity } });
    if (response.status === 409) answers.push((await response.json()).data.left.toFixed());
    else if (response.ok) answers.push((await response.json()).item.toUpperCase());
    else if (response.status === 404) answers.push((await response.json()).code satisfies "UnknownItem");
  }
  for (const item of ["figs", "plums"]) {
    const response = await api.legacy[":item"].$get(
      { param: { item } },
      { headers: { "x-request-id": "r1" } },
    );
    answers.push(response.status === 202 ? (await response.json()).quantity : await response.json());
  }
  // @ts-expect-error -- the client knows the body
  void (() => api.orders[":item"].$post({ param: { item: "figs" }, json: { quantity: "2" } }));
  return answers;
}
