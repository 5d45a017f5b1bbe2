// The domain: the shop's rules. It knows no SQL and no HTTP, and its callers never see a StoreError.
import { Result, defineError, ensure, err, ok } from "upshot";
import type { Store, StoreError } from "./store.js";

export class OrderNotFound extends defineError("OrderNotFound", {
  message: (f: { id: number }) => `there is no order ${f.id}`,
}) {}
export class UnknownItem extends defineError("UnknownItem", {
  message: (f: { item: string }) => `we do not sell ${f.item}`,
}) {}
export class OutOfStock extends defineError("OutOfStock", {
  message: (f: { item: string; available: number }) => `only ${f.available} ${f.item} left`,
}) {}
export class ShopClosed extends defineError("ShopClosed", {
  message: (_: { cause: StoreError }) => "the shop cannot reach its records",
}) {}

/** The border: a failure of the store becomes the shop's own, and keeps its cause. */
const closed = (cause: StoreError) => err(new ShopClosed({ cause }));

export type Shop = ReturnType<typeof shopOn>;

export function shopOn(store: Store) {
  const place = Result.fn(function* (item: string, quantity: number) {
    const order = yield* store.insert(item, quantity);
    const stock = yield* store.restock(item, -quantity);
    const left = yield* stock.okOrElse(() => new UnknownItem({ item }));
    yield* ensure(left.quantity >= 0, () => new OutOfStock({ item, available: left.quantity + quantity }));
    return ok(order);
  });

  const cancel = Result.fn(function* (id: number) {
    const order = yield* (yield* store.remove(id)).okOrElse(() => new OrderNotFound({ id }));
    yield* store.restock(order.item, order.quantity);
  });

  return {
    list: () => store.orders().orElse(closed).note("listing the orders"),
    find: (id: number) =>
      store
        .order(id)
        .orElse(closed)
        .andThen((order) => order.okOrElse(() => new OrderNotFound({ id })))
        .note(`loading order ${id}`),
    place: (item: string, quantity: number) =>
      store
        .transaction(() => place(item, quantity))
        .catchTag("StoreError", closed)
        .note(`ordering ${quantity} ${item}`),
    cancel: (id: number) =>
      store
        .transaction(() => cancel(id))
        .catchTag("StoreError", closed)
        .note(`cancelling order ${id}`),
    restock: (item: string, quantity: number) =>
      store
        .transaction(() => store.restock(item, quantity))
        .orElse(closed)
        .andThen((stock) => stock.okOrElse(() => new UnknownItem({ item })))
        .note(`restocking ${item}`),
  };
}
