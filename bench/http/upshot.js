import { Option, defineError, ok } from "upshot";
import { Unauthorized, bearer, route, scope } from "upshot/http";
import { UPLOAD_LIMIT, modelsOf, orders, rows, schemas, sessions } from "./work.js";

export class OrderNotFound extends defineError("OrderNotFound", {
  message: (f) => `there is no order ${f.id}`,
  stack: false,
}) {}

const signedIn = bearer((token) => Option.from(sessions.get(token)).okOrElse(() => new Unauthorized()));

const routes = [
  route("GET /orders/:id", {
    params: schemas.params,
    errors: { OrderNotFound: 404 },
    handler: ({ params: { id } }) => Option.from(orders.get(id)).okOrElse(() => new OrderNotFound({ id })),
  }),
  scope("", { guards: [signedIn] }).route("GET /search", {
    query: schemas.query,
    handler: ({ context, query }) => ok({ user: context.user, query }),
  }),
  route("POST /order", { body: schemas.order, handler: ({ body }) => ok(body) }),
  route("POST /orders", { body: schemas.orders, handler: ({ body }) => ok({ count: body.length }) }),
  route("GET /rows", { handler: () => ok(rows) }),
  route("POST /upload", {
    body: schemas.upload,
    bodyLimit: UPLOAD_LIMIT,
    handler: ({ body }) => ok({ name: body.name, size: body.file.size }),
  }),
];

export async function fill(app, host, peers) {
  const models = modelsOf(peers);
  (await import(`upshot/${host}`)).mount(app, [
    ...routes,
    route("GET /models", { handler: () => ok(models) }),
  ]);
}
