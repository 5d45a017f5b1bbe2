// Live updates: every open page hears of each new order, and may ask for one by its id.
import { upgradeWebSocket } from "@hono/node-server";
import { validate } from "upshot";
import { type Socket, websocket } from "upshot/hono";
import type { RateLimit } from "upshot/http";
import { z } from "zod";
import type { Shop } from "../orders/domain.js";
import type { Observer } from "./telemetry.js";

export function goLive(shop: Shop, limit: RateLimit, observe: Observer) {
  const sockets = new Set<Socket>();

  const announcing: Shop = {
    ...shop,
    place: (item, quantity) =>
      shop.place(item, quantity).inspect((order) => sockets.forEach((socket) => socket.send(order))),
  };

  const handler = websocket(
    upgradeWebSocket,
    {
      guards: [limit],
      errors: { ValidationFailed: 422, OrderNotFound: 404, ShopClosed: 503 },
      open: ({ socket }) => void sockets.add(socket),
      message: ({ data }) => validate(z.coerce.number().int(), data).andThen(shop.find),
      close: ({ socket }) => void sockets.delete(socket),
    },
    { observe },
  );

  return { shop: announcing, handler };
}
