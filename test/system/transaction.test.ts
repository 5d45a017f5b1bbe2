// The recipes of docs/transactions.md, on PostgreSQL.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { run, typescript } from "../support/process.js";

const [place, gift, withKysely] = Array.from(
  readFileSync("docs/transactions.md", "utf8").matchAll(/```mts\n([^]*?)```/g),
  ([, code]) => code,
);

const FILES = {
  "place.ts": place,
  "gift.ts": gift,
  "add.ts": withKysely,
  "postgres.ts": `
    import { PGlite } from "@electric-sql/pglite";
    export const postgres = new PGlite();
    await postgres.exec(\`
      CREATE TABLE stock (item text PRIMARY KEY, quantity int NOT NULL);
      CREATE TABLE orders (item text CHECK (item <> '') REFERENCES stock DEFERRABLE INITIALLY DEFERRED, quantity int);
      INSERT INTO stock VALUES ('pears', 5), ('card', 5)\`);`,
  "drizzle.ts": `
    import { integer, pgTable, text } from "drizzle-orm/pg-core";
    import { drizzle } from "drizzle-orm/pglite";
    import { postgres } from "./postgres.js";
    const columns = () => ({ item: text().notNull(), quantity: integer().notNull() });
    export const stock = pgTable("stock", columns());
    export const orders = pgTable("orders", columns());
    export const db = drizzle(postgres);`,
  "kysely.ts": `
    import { Kysely, PGliteDialect } from "kysely";
    import { postgres } from "./postgres.js";
    export type Tables = { orders: { item: string; quantity: number } };
    export const kysely = new Kysely<Tables>({ dialect: new PGliteDialect({ pglite: postgres }) });`,
  "main.ts": `
    import { type ErrOf, type OkOf, Result, err, ok, rootCause, transaction } from "upshot";
    import { addOrder, db as adapted } from "./add.js";
    import { db, orders } from "./drizzle.js";
    import { orderWithGift } from "./gift.js";
    import { kysely } from "./kysely.js";
    import { placeOrder } from "./place.js";
    import { postgres } from "./postgres.js";

    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    type Placed = ReturnType<typeof placeOrder>;
    true satisfies Same<OkOf<Placed>, number>;
    true satisfies Same<ErrOf<Placed>["_tag"], "OutOfStock" | "Thrown" | "TransactionFailed">;
    // @ts-expect-error: there is no such table
    () => transaction(adapted, (tx) => ok(tx.insertInto("nowhere")));
    // @ts-expect-error: a quantity is a number
    () => transaction(db, (tx) => ok(tx.insert(orders).values({ item: "pears", quantity: "1" })));
    // @ts-expect-error: Kysely has another spelling
    () => transaction(kysely, () => ok());

    const row = { item: "pears", quantity: 1 };
    const cases: Record<string, () => PromiseLike<Result<unknown, any>>> = {
      "Drizzle: an Ok": () => placeOrder("pears", 2),
      "Drizzle: an Err": () => placeOrder("pears", 6),
      "Drizzle: a throw": () => transaction(db, async (tx) => { await tx.insert(orders).values(row); throw new TypeError("bug"); }),
      "Drizzle: a failed commit": () => orderWithGift("kiwis", "card"),
      "Drizzle: a nested Ok": () => orderWithGift("pears", "card"),
      "Drizzle: a nested Err": () => orderWithGift("pears", ""),
      "Drizzle: an Err around a nested Ok": () =>
        transaction(db, (tx) => transaction(tx, async (tx) => ok(await tx.insert(orders).values(row))).andThen(() => err({ _tag: "Late" }))),
      "Drizzle: a failure survived without nesting": () =>
        transaction(db, async (tx) => {
          await tx.insert(orders).values(row);
          return ok((await Result.tryAsync(() => tx.insert(orders).values({ ...row, item: "" }))).isOk());
        }),
      "Kysely: an Ok": () => addOrder("pears").map(() => 1),
      "Kysely: an Err": () =>
        transaction(adapted, async (tx) => { await tx.insertInto("orders").values(row).execute(); return err({ _tag: "Late" }); }),
      "Kysely: a throw": () =>
        transaction(adapted, async (tx) => { await tx.insertInto("orders").values(row).execute(); throw new TypeError("bug"); }),
      "Kysely: a failed commit": () => addOrder("kiwis"),
      "Kysely: nesting": () => transaction(adapted, (tx) => transaction({ transaction: () => tx.transaction() }, () => ok())),
    };

    const seen: Record<string, unknown> = {};
    const summary = (error: any) => ({ tag: error._tag, stage: error.stage, code: (rootCause(error) as any).code });
    for (const [name, run] of Object.entries(cases)) {
      await postgres.exec("DELETE FROM orders; UPDATE stock SET quantity = 5");
      const answer = await run().then((result) => result.mapOrElse(summary, (value) => value), (bug) => \`threw \${bug}\`);
      const { rows } = await postgres.query("SELECT (SELECT count(*)::int FROM orders) AS orders, min(quantity) AS stock FROM stock");
      seen[name] = { answer, ...rows[0]! };
    }
    await postgres.close();
    seen.closed = summary((await placeOrder("pears", 1)).unwrapErr());
    console.log(JSON.stringify(seen));`,
};

let folder, seen;
beforeAll(() => {
  folder = project("drizzle-orm@0.45", "@electric-sql/pglite@0.6", "kysely@0.29");
  write(folder, FILES);
  const { stdout, stderr } = run(typescript(join(folder, "main.ts")));
  expect(stderr).toBe("");
  seen = JSON.parse(stdout);
});

const FOREIGN_KEY_VIOLATION = { tag: "TransactionFailed", stage: "commit", code: "23503" };

it.each([
  ["Drizzle: an Ok", 2, 1, 3],
  ["Drizzle: an Err", { tag: "OutOfStock" }, 0, 5],
  ["Drizzle: a throw", "threw TypeError: bug", 0, 5],
  ["Drizzle: a failed commit", FOREIGN_KEY_VIOLATION, 0, 5],
  ["Drizzle: a nested Ok", { hasGift: true }, 2, 5],
  ["Drizzle: a nested Err", { hasGift: false }, 1, 5],
  ["Drizzle: an Err around a nested Ok", { tag: "Late" }, 0, 5],
  [
    "Drizzle: a failure survived without nesting",
    { tag: "TransactionFailed", stage: "commit", code: "25P02" },
    0,
    5,
  ],
  ["Kysely: an Ok", 1, 1, 5],
  ["Kysely: an Err", { tag: "Late" }, 0, 5],
  ["Kysely: a throw", "threw TypeError: bug", 0, 5],
  ["Kysely: a failed commit", FOREIGN_KEY_VIOLATION, 0, 5],
  ["Kysely: nesting", { tag: "TransactionFailed", stage: "begin" }, 0, 5],
])("with %s, the answer and the rows are as the manual says", (name, answer, orders, stock) => {
  expect(seen[name]).toEqual({ answer, orders, stock });
});

it("gives an Err when the database is closed", () => {
  expect(seen.closed).toEqual({ tag: "TransactionFailed", stage: "begin" });
});

it("types tx and the answer from each driver", () => {
  const options = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 main.ts".split(" ");
  expect(exec(resolve("node_modules/.bin/tsc"), options, folder)).toEqual({ status: 0, output: "" });
});
