// node server.js <host> <bare|upshot>. Both forms check the id with one schema, look it up, and answer with the same JSON.
import { createServer } from "node:http";
import { defineError, err, ok } from "upshot";
import { route } from "upshot/http";
import { z } from "zod";

const [host, form] = process.argv.slice(2);
const orders = new Map([[7, { id: 7, item: "apples", quantity: 3 }]]);
const params = z.object({ id: z.coerce.number().int() });

class OrderNotFound extends defineError("OrderNotFound", {
  message: (f) => `there is no order ${f.id}`,
  stack: false,
}) {}

const routes = [
  route("GET /orders/:id", {
    params,
    errors: { OrderNotFound: 404 },
    handler: ({ params: { id } }) => (orders.has(id) ? ok(orders.get(id)) : err(new OrderNotFound({ id }))),
  }),
];

function find(raw) {
  const { id } = params.parse(raw);
  if (!orders.has(id)) throw new Error(`there is no order ${id}`);
  return orders.get(id);
}

const PROBLEM = "application/problem+json";
const problem = ({ message }) =>
  JSON.stringify({
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: message,
    code: "OrderNotFound",
  });

const { mount } = await import(`upshot/${host}`);

const listeners = {
  async hono() {
    const [{ Hono }, { getRequestListener }] = await Promise.all([
      import("hono"),
      import("@hono/node-server"),
    ]);
    const app = new Hono();
    if (form === "upshot") mount(app, routes);
    else {
      app
        .get("/orders/:id", (c) => c.json(find(c.req.param())))
        .onError((error, c) => c.body(problem(error), 404, { "content-type": PROBLEM }));
    }
    return getRequestListener(app.fetch);
  },
  async express() {
    // Our answers have no ETag, so the bare host is spared working one out.
    const app = (await import("express")).default().disable("etag");
    if (form === "upshot") mount(app, routes);
    else {
      app
        .get("/orders/:id", (req, res) => void res.json(find(req.params)))
        .use((error, _req, res, _next) => void res.status(404).type(PROBLEM).send(problem(error)));
    }
    return app;
  },
  async fastify() {
    const app = (await import("fastify")).default();
    if (form === "upshot") mount(app, routes);
    else {
      app
        .setErrorHandler((error, _request, reply) => void reply.code(404).type(PROBLEM).send(problem(error)))
        .get("/orders/:id", (request) => find(request.params));
    }
    return (await app.ready()).routing;
  },
};

const server = createServer(await listeners[host]()).listen(0, "127.0.0.1", () =>
  console.log(`http://127.0.0.1:${server.address().port}`),
);
