import { OpenAPIHono, createRoute, z } from "@hono/zod-openapi";
import { ok } from "upshot";
import { respond } from "upshot/hono";
import { order } from "./shop.js";

const json = <Schema>(schema: Schema) => ({ description: "", content: { "application/json": { schema } } });
const problem = <Schema>(schema: Schema) => ({
  description: "",
  content: { "application/problem+json": { schema } },
});

const place = createRoute({
  method: "post",
  path: "/orders/{item}",
  request: { params: z.object({ item: z.string() }), body: json(z.object({ quantity: z.int() })) },
  responses: {
    201: json(z.object({ item: z.string(), quantity: z.int() })),
    404: problem(z.object({ code: z.literal("UnknownItem") })),
    409: problem(z.object({ data: z.object({ left: z.int() }) })),
  },
});
const clear = createRoute({ method: "delete", path: "/orders", responses: { 204: { description: "" } } });

export const app = new OpenAPIHono()
  .openapi(place, (c) =>
    respond(
      c,
      order(c.req.valid("param").item, c.req.valid("json").quantity),
      { UnknownItem: 404, SoldOut: { status: 409, expose: ["left"] } },
      { status: 201 },
    ),
  )
  .openapi(clear, (c) => respond(c, ok(), {}, { status: 204 }));
app.onError((error, c) => c.text(error.message, 500));

// @ts-expect-error -- the route has no 410
new OpenAPIHono().openapi(place, (c) => respond(c, order("figs", 1), { _: 410 }, { status: 201 }));
// @ts-expect-error -- the success lacks a field
new OpenAPIHono().openapi(place, (c) => respond(c, ok({ item: "figs" }), {}, { status: 201 }));
