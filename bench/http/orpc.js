// oRPC on node:http, with no framework under it.
import { orders, schemas } from "./work.js";

export function listenerOf({ OpenAPIHandler, os }) {
  const handler = new OpenAPIHandler({
    find: os
      .route({ method: "GET", path: "/orders/{id}" })
      .input(schemas.params)
      .handler(({ input }) => orders.get(input.id)),
    order: os
      .route({ method: "POST", path: "/order" })
      .input(schemas.order)
      .handler(({ input }) => input),
  });
  return (request, response) => handler.handle(request, response);
}
