import { defineError, err, ok } from "upshot";

class OrderNotFound extends defineError("OrderNotFound", {
  message: (f: { id: number }) => `there is no order ${f.id}`,
}) {}

export const findOrder = (id: number) =>
  (id === 7 ? ok({ id }) : err(new OrderNotFound({ id, cause: "secret" }))).context("secret").toAsync();
