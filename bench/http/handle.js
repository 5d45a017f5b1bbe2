// `handle` in the place of some of bare.js's handlers, doing the same work.
import { Option, ok } from "upshot";
import { OrderNotFound } from "./upshot.js";
import { NAME_ONLY, modelsOf, orders, profile, rows, schemas } from "./work.js";

const errors = { OrderNotFound: 404 };

function find(params) {
  const { id } = schemas.params.parse(params);
  return Option.from(orders.get(id)).okOrElse(() => new OrderNotFound({ id }));
}

export async function fill(app, host, peers) {
  const { handle } = await import(`upshot/${host}`);
  const isHono = host === "hono";
  const parsers = host === "express" ? [(await import("express")).json({ limit: "1mb" })] : [];
  const order = isHono
    ? async (c) => ok(schemas.order.parse(await c.req.json()))
    : (request) => ok(schemas.order.parse(request.body));

  app.get(
    "/orders/:id",
    handle(errors, isHono ? (c) => find(c.req.param()) : (request) => find(request.params)),
  );
  app.post("/order", ...parsers, handle({}, order));
  app.get(
    "/rows",
    handle({}, () => ok(rows)),
  );
  const models = modelsOf(peers);
  app.get(
    "/models",
    handle({}, () => ok(models)),
  );
  if (host === "fastify")
    app.get(
      "/profile",
      NAME_ONLY,
      handle({}, () => ok(profile)),
    );
}
