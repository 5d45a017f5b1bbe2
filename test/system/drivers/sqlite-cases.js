// node sqlite-cases.js <driver>. Prints the answer of each kind of work on a synchronous driver, and the rows it left.
import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { sqliteTable, text } from "drizzle-orm/sqlite-core";
import { Result, err, ok, transaction } from "upshot";
import { addOrder } from "./sqlite.js";

const driver = process.argv[2];
const { drizzle } = await import(`drizzle-orm/${driver}`);
const db = drizzle(
  driver === "sql-js" ? new (await (await import("sql.js")).default()).Database() : ":memory:",
);
const orders = sqliteTable("orders", { item: text() });
db.run(sql`create table orders (item text)`);

const insert = (tx) => tx.insert(orders).values({ item: "pears" });
const bug = () => Promise.reject(new Error("bug"));
const raw = { transaction: (run) => db.$client.transaction(run)(db) };

const cases = {
  "the manual's recipe": () => addOrder(db, orders, "pears"),
  "a synchronous Err": () => transaction(db, (tx) => (insert(tx).run(), err("no"))),
  "a synchronous Ok, called back later": () =>
    transaction({ transaction: (run) => sleep(1).then(() => db.transaction(run)) }, (tx) =>
      ok(insert(tx).run()),
    ),
  "an async function": () => transaction(db, async () => (await insert(db), err("no"))),
  "an async ? body": () =>
    transaction(db, async function* (tx) {
      yield* Result.tryAsync(() => insert(tx));
      await bug();
    }),
  "a Result.fn": () =>
    transaction(
      db,
      Result.fn(async function* (tx) {
        insert(tx).run();
        await sleep(1);
        insert(tx).run();
      }),
    ),
  "a query that is built already": () => transaction(db, (tx) => Result.tryAsync(() => insert(tx))),
  "a promise that rejects": () => transaction(db, (tx) => (insert(tx).run(), bug())),
  "nested async work": async () => {
    let nested;
    await transaction(db, (tx) => {
      nested = transaction(tx, (tx) => (insert(tx).run(), Result.tryAsync(() => insert(tx))));
      nested.then(undefined, () => {});
      return ok();
    });
    return nested;
  },
  "a nested transaction, returned": () =>
    transaction(db, (tx) => transaction(tx, (tx) => ok(insert(tx).run()))),
  "a nested transaction, yielded": () =>
    transaction(db, function* (tx) {
      return ok(yield* transaction(tx, (tx) => ok(insert(tx).run())));
    }),
  "the driver's savepoint": () =>
    transaction(db, (tx) => {
      insert(tx).run();
      return ok(Result.try(() => tx.transaction((inner) => (insert(inner).run(), inner.rollback()))).isOk());
    }),
  "a stand-in": () => transaction({ transaction: (run) => run(db) }, async (tx) => ok(await insert(tx))),
  ...(driver === "better-sqlite3" && {
    "the bare driver, with async work": () => transaction(raw, async (tx) => ok(await insert(tx))),
    "the bare driver, called back later": () =>
      transaction({ transaction: (run) => sleep(1).then(() => raw.transaction(run)) }, (tx) =>
        ok(insert(tx).run()),
      ),
  }),
};

const seen = {};
for (const [name, run] of Object.entries(cases)) {
  const answer = await run().then(({ _tag }) => _tag, String);
  await sleep(10);
  seen[name] = [answer, db.select().from(orders).all().length];
  db.delete(orders).run();
}
console.log(JSON.stringify(seen));
