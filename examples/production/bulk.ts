// A long job: many orders, one after another. Its progress is a stream, and so is its failure.
import { setTimeout as sleep } from "node:timers/promises";
import { ok } from "upshot";
import { type RateLimit, reply, scope } from "upshot/http";
import { z } from "zod";
import type { Shop } from "../orders/domain.js";
import { logged } from "./telemetry.js";

/** How long the packers take over a parcel. */
const PACKING_MS = 50;

export type BulkRoute = ReturnType<typeof bulkRoute>;

export function bulkRoute(shop: Shop, limit: RateLimit) {
  async function* pack(item: string, parcels: number, signal: AbortSignal) {
    for (let packed = 1; packed <= parcels; packed++) {
      await sleep(PACKING_MS, undefined, { signal });
      yield* shop.place(item, 1).note(`packing parcel ${packed}`);
      yield ok({ packed, parcels });
    }
  }

  return scope("", { guards: [limit, logged] }).route("POST /parcels", {
    summary: "Order many parcels of one each, and follow the packing",
    streams: true,
    body: z.object({ item: z.string().max(100), parcels: z.int().min(1).max(1000) }),
    output: z.object({ packed: z.int(), parcels: z.int() }),
    errors: { OutOfStock: { status: 409, expose: ["item"] }, UnknownItem: 422, ShopClosed: 503 },
    handler({ body, context, signal }) {
      context.log.info(body, "packing");
      return ok(reply.events(pack(body.item, body.parcels, signal)));
    },
  });
}
