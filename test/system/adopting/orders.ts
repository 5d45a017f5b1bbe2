import type { Request } from "express";
import { NotFound, Unauthorized } from "./errors";

const ORDERS = new Map(["1", "2", "3"].map((id) => [id, { id, owner: "ada" }]));

export async function findOrder(id: string) {
  if (id === "bug") JSON.parse("{");
  const order = ORDERS.get(id);
  if (!order) throw new NotFound(`no order ${id}`);
  return order;
}

export function userOf(req: Request): string {
  const user = req.header("x-user");
  if (!user) throw new Unauthorized("sign in");
  return user;
}
