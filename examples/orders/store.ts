// The store: SQL in, Results out. What the driver throws becomes a StoreError here, and nowhere else.
import Database from "libsql";
import { Option, Result, defineError, errorFamily, retry, rootCause, validate } from "upshot";
import { z } from "zod";

export class StoreError extends errorFamily("StoreError") {}
export class StoreDown extends defineError("StoreDown", {
  family: StoreError,
  message: "the store did not answer",
}) {}
export class BadRow extends defineError("BadRow", {
  family: StoreError,
  message: "the store holds a bad row",
}) {}

// SQLite waits for a lock by blocking the thread. That is harmless only at the start, before there are requests.
const SCHEMA = `
  PRAGMA busy_timeout = 100;
  PRAGMA journal_mode = WAL;
  CREATE TABLE IF NOT EXISTS stock (item TEXT PRIMARY KEY, quantity INTEGER NOT NULL);
  CREATE TABLE IF NOT EXISTS orders (
    id INTEGER PRIMARY KEY AUTOINCREMENT, item TEXT NOT NULL, quantity INTEGER NOT NULL
  );
  INSERT OR IGNORE INTO stock VALUES ('apples', 100), ('pears', 20), ('jalapeños', 50), ('rice', 1000000);
  PRAGMA busy_timeout = 0;
`;

export const Order = z.object({ id: z.int(), item: z.string(), quantity: z.int() });
const Stock = z.object({ quantity: z.int() });

const driver = <T>(call: () => T) => Result.try(call, (cause) => new StoreDown({ cause }));

const Locked = z.object({ code: z.string().startsWith("SQLITE_BUSY") });

/** While another process holds the lock, this tries again for about half a second, and other requests go on. */
const whenUnlocked = <R extends Result<unknown, unknown>>(work: () => R) =>
  retry(work, { attempts: 6, delayMs: 20, when: (error) => validate(Locked, rootCause(error)).isOk() });

export type Store = ReturnType<typeof storeOn>;

export const openStore = (path: string) =>
  driver(() => new Database(path))
    .andThen((db) => driver(() => db.exec(SCHEMA)).map(() => storeOn(db)))
    .note(`opening ${path}`);

function storeOn(db: Database.Database) {
  const exec = (sql: string) => driver(() => void db.exec(sql));

  const all = <Row>(row: z.ZodType<Row>, sql: string, ...values: unknown[]) =>
    driver(() => db.prepare(sql).all(values)).andThen((rows) =>
      validate(z.array(row), rows).mapErr((cause) => new BadRow({ cause })),
    );

  const one = <Row>(row: z.ZodType<Row>, sql: string, ...values: unknown[]) =>
    all(row, sql, ...values).map(([first]) => Option.from(first));

  const atomically = Result.fn(function* <R extends Result<unknown, unknown>>(work: () => R) {
    yield* exec("BEGIN IMMEDIATE");
    using _rollback = {
      [Symbol.dispose]() {
        if (db.inTransaction) db.exec("ROLLBACK");
      },
    };
    return work().andThen((value) => exec("COMMIT").map(() => value));
  });

  return {
    orders: () => all(Order, "SELECT * FROM orders ORDER BY id"),
    order: (id: number) => one(Order, "SELECT * FROM orders WHERE id = ?", id),
    insert: (item: string, quantity: number) =>
      driver(() => db.prepare("INSERT INTO orders VALUES (NULL, ?, ?)").run(item, quantity)).map((done) => ({
        id: Number(done.lastInsertRowid),
        item,
        quantity,
      })),
    remove: (id: number) => one(Order, "DELETE FROM orders WHERE id = ? RETURNING *", id),
    restock: (item: string, change: number) =>
      one(Stock, "UPDATE stock SET quantity = quantity + ? WHERE item = ? RETURNING quantity", change, item),
    ping: () => all(Stock, "SELECT quantity FROM stock LIMIT 1"),
    close: () => driver(() => void db.close()),

    /** Commits if the work gives Ok. An Err or a throw rolls it back. The work is synchronous, so no two overlap. */
    transaction: <R extends Result<unknown, unknown>>(work: () => R) => whenUnlocked(() => atomically(work)),
  };
}
