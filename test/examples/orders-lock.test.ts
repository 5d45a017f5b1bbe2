import { join } from "node:path";
import Database from "libsql";
import { report } from "upshot";
import { expect, it } from "vitest";
import { shopOn } from "../../examples/orders/domain.js";
import { openStore } from "../../examples/orders/store.js";
import { scratch } from "../support/process.js";

function lockedShop() {
  const path = join(scratch(), "orders.db");
  const shop = shopOn(openStore(path).unwrap());
  const rival = new Database(path);
  rival.exec("BEGIN EXCLUSIVE");
  return { shop, unlock: () => rival.exec("ROLLBACK") };
}

it("leaves the event loop free while writes wait for a lock, and makes each once when it lifts", async () => {
  const { shop, unlock } = lockedShop();
  const writes = [...Array.from({ length: 30 }, () => shop.place("apples", 1)), shop.restock("rice", 1)];
  await new Promise(setImmediate);
  expect(shop.list().unwrap()).toEqual([]);
  unlock();
  expect((await Promise.all(writes)).filter((result) => result.isErr())).toEqual([]);
  expect(shop.list().unwrap()).toHaveLength(30);
  expect((await shop.restock("apples", 1)).unwrap()).toEqual({ quantity: 71 });
});

it("gives up on a lock that stays", async () => {
  const { error } = await lockedShop().shop.cancel(1);
  expect(report(error, { style: "line" })).toMatch(/^cancelling order 1: .* database is locked$/);
});
