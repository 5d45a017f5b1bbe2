// The work of some of bare.js's handlers, as Results.
import { Option, ok } from "upshot";
import { OrderNotFound } from "./upshot.js";
import { NAME_ONLY, modelsOf, orders, profile, rows, schemas } from "./work.js";

function find(params) {
  const { id } = schemas.params.parse(params);
  return Option.from(orders.get(id)).okOrElse(() => new OrderNotFound({ id }));
}

/** `handlerOf(errors, work)` makes one of the host's handlers. */
export async function fillWith(app, host, peers, handlerOf) {
  const isHono = host === "hono";
  const parsers = host === "express" ? [(await import("express")).json({ limit: "1mb" })] : [];
  const show = isHono ? (c) => find(c.req.param()) : (request) => find(request.params);
  const order = isHono
    ? async (c) => ok(schemas.order.parse(await c.req.json()))
    : (request) => ok(schemas.order.parse(request.body));
  const sending = (value) => handlerOf({}, () => ok(value));

  app.get("/orders/:id", handlerOf({ OrderNotFound: 404 }, show));
  app.post("/order", ...parsers, handlerOf({}, order));
  app.get("/rows", sending(rows));
  app.get("/models", sending(modelsOf(peers)));
  if (host === "fastify") app.get("/profile", NAME_ONLY, sending(profile));
}
