// HTTP: each error of the domain gets its status here. Leave one out, and the compiler names it.
import { Option, defineError, ensure } from "upshot";
import { type GuardInput, type RateLimit, Unauthorized, bearer, guard, reply, scope } from "upshot/http";
import { z } from "zod";
import type { Shop } from "./domain.js";
import { Order } from "./store.js";

class Forbidden extends defineError("Forbidden", { message: "only a manager may do this" }) {}

interface User {
  role: "manager" | "clerk";
}

/** A real shop would keep hashed tokens in its store. */
const STAFF = new Map<string, User>([
  ["manager-token", { role: "manager" }],
  ["clerk-token", { role: "clerk" }],
]);

const signedIn = bearer((token) =>
  Option.from(STAFF.get(token))
    .map((user) => ({ user }))
    .okOrElse(() => new Unauthorized()),
);

const managersOnly = guard({
  errors: { Forbidden: 403 },
  check: ({ context }: GuardInput<{ user: User }>) =>
    ensure(context.user.role === "manager", () => new Forbidden()),
});

const params = z.object({ id: z.int() });
const quantity = z.int().min(1).max(1_000_000);

export type Routes = ReturnType<typeof routesFor>;

export function routesFor(shop: Shop, limits: RateLimit[] = []) {
  const api = scope("", { guards: limits, errors: { ShopClosed: 503 } });
  const admin = api.scope("/admin", { guards: [signedIn, managersOnly] });

  return [
    api.route("POST /orders", {
      summary: "Place an order",
      status: 201,
      body: z.object({ item: z.string().trim().normalize().min(1).max(100), quantity }),
      output: Order,
      errors: {
        UnknownItem: { status: 422, expose: ["item"] },
        OutOfStock: { status: 409, expose: ["available"] },
      },
      handler: ({ body }) =>
        shop
          .place(body.item, body.quantity)
          .map((order) => reply.created(order, { location: `/orders/${order.id}` })),
    }),
    api.route("GET /orders", {
      summary: "List the orders",
      output: z.array(Order),
      handler: () => shop.list(),
    }),
    api.route("GET /orders/:id", {
      summary: "Show an order",
      params,
      output: Order,
      errors: { OrderNotFound: { status: 404, expose: ["id"] } },
      handler: ({ params }) => shop.find(params.id),
    }),
    api.route("DELETE /orders/:id", {
      summary: "Cancel an order",
      status: 204,
      params,
      errors: { OrderNotFound: { status: 404, expose: ["id"] } },
      handler: ({ params }) => shop.cancel(params.id),
    }),
    admin.route("POST /stock/:item", {
      summary: "Add to the stock",
      body: z.object({ quantity }),
      output: z.object({ quantity: z.int() }),
      errors: { UnknownItem: 404 },
      handler: ({ params, body }) => shop.restock(params.item, body.quantity),
    }),
  ];
}
