import type { Order, OrderStore } from "@shop/orders";
import { Invalid, NotFound, Result, ResultAsync, StoreDown, err, ok, okAsync, parseJson } from "@shop/shared";

export interface OrderService {
  cancel(request: string): ResultAsync<Order, Invalid | NotFound | StoreDown>;
  label(request: string): ResultAsync<string, Invalid>;
}

const idOf = (request: string): Result<number, Invalid> =>
  parseJson(request).andThen(({ id }) => (typeof id === "number" ? ok(id) : err(new Invalid("no id"))));

export class Orders implements OrderService {
  constructor(private readonly store: OrderStore) {}

  cancel(request: string): ResultAsync<Order, Invalid | NotFound | StoreDown> {
    return idOf(request)
      .asyncAndThen((id) => this.store.find(id))
      .map((order): Order => ({ ...order, state: "cancelled" }))
      .andThrough((order) => {
        if (order.id === 0) return okAsync(undefined);
        return this.store.save(order);
      });
  }

  label(request: string): ResultAsync<string, Invalid> {
    return idOf(request).asyncMap(async (id) => `order ${id}`);
  }

  draft(id: number): ResultAsync<Order, Invalid> {
    return ok(id).asyncAndThen(() => okAsync({ id, state: "open" }));
  }
}
