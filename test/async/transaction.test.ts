import Database from "libsql";
import { Panic, Result, ensure, err, ok, panic, report, transaction } from "upshot";
import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";

let sqlite;
beforeEach(() => {
  sqlite = new Database(":memory:");
  sqlite.exec(`
    PRAGMA foreign_keys = ON;
    CREATE TABLE items (id INTEGER PRIMARY KEY, parent REFERENCES items DEFERRABLE INITIALLY DEFERRED)`);
});
afterEach(() => vi.restoreAllMocks());

const ids = () =>
  sqlite
    .prepare("SELECT id FROM items")
    .all()
    .map(({ id }) => id);
const tx = { add: (id, parent = null) => sqlite.prepare("INSERT INTO items VALUES (?, ?)").run(id, parent) };

const db = {
  async transaction(run) {
    sqlite.exec("BEGIN");
    try {
      await run(tx);
      sqlite.exec("COMMIT");
    } catch (error) {
      sqlite.exec("ROLLBACK");
      throw error;
    }
  },
};

function* body(tx, end) {
  tx.add(1);
  return ok(yield* end());
}

describe.each([
  ["a function", (end) => (tx) => (tx.add(1), end())],
  ["an async function", (end) => async (tx) => (await null, tx.add(1), end())],
  [
    "a ? body",
    (end) =>
      function* (tx) {
        return yield* body(tx, end);
      },
  ],
  [
    "an async ? body",
    (end) =>
      async function* (tx) {
        await null;
        return yield* body(tx, end);
      },
  ],
  [
    "a Result.fn",
    (end) =>
      Result.fn(async function* (tx) {
        return yield* body(tx, end);
      }),
  ],
])("%s", (_name, work) => {
  it("commits on an Ok", async () => {
    expect([
      await transaction(
        db,
        work(() => ok(7)),
      ),
      ids(),
    ]).toEqual([ok(7), [1]]);
  });

  it.each([new RangeError("low"), "text", undefined])(
    "rolls back on an Err of %s, which is the answer",
    async (error) => {
      const result = await transaction(
        db,
        work(() => err(error)),
      );
      expect([result.isErr(), result.error === error, ids()]).toEqual([true, true, []]);
    },
  );

  it.each([new TypeError("bug"), undefined])("rolls back on a throw of %s, which stays one", async (bug) => {
    const stderr = vi.spyOn(console, "error");
    await expect(
      transaction(
        db,
        work(() => {
          throw bug;
        }),
      ),
    ).rejects.toBe(bug);
    expect([ids(), stderr.mock.calls]).toEqual([[], []]);
  });
});

it("rolls back work that gives no Result", async () => {
  for (const work of [(tx) => void tx.add(1), async (tx) => void tx.add(1)]) {
    await expect(transaction(db, work)).rejects.toThrow("expected a Result, got undefined");
  }
  expect(ids()).toEqual([]);
});

it("works with a synchronous driver", async () => {
  const sync = { transaction: (run) => sqlite.transaction(run)(tx) };
  const add = (id) => transaction(sync, (tx) => (tx.add(id), ensure(id > 1, () => "low")));
  expect([await add(1), await add(2), ids()]).toEqual([err("low"), ok(), [2]]);
});

describe("a driver that fails", () => {
  const line = ({ error }) => report(error, { style: "line" });

  it("to begin gives an Err, and the work does not run", async () => {
    sqlite.exec("BEGIN");
    const work = vi.fn();
    const result = await transaction(db, work);
    expect([result.error._tag, result.error.stage, work.mock.calls]).toEqual([
      "TransactionFailed",
      "begin",
      [],
    ]);
    expect(line(result)).toBe(
      "the transaction's begin failed: cannot start a transaction within a transaction",
    );
  });

  it("to commit gives an Err in place of the Ok", async () => {
    const result = await transaction(db, (tx) => ok(tx.add(1, 99)));
    expect([result.error.stage, ids()]).toEqual(["commit", []]);
    expect(line(result)).toBe("the transaction's commit failed: FOREIGN KEY constraint failed");
  });

  it("to roll back loses neither error", async () => {
    const result = await transaction(db, () => (sqlite.exec("ROLLBACK"), err("sold out")));
    expect(line(result)).toBe(
      "the transaction's rollback failed [sold out]: cannot rollback - no transaction is active",
    );

    const stderr = vi.spyOn(console, "error").mockImplementation(() => {});
    await expect(transaction(db, () => (sqlite.exec("ROLLBACK"), panic("bug")))).rejects.toThrow("bug");
    expect(String(stderr.mock.calls)).toContain("cannot rollback");
  });

  it("with a Panic is a bug", () =>
    expect(transaction({ transaction: () => panic("bug") }, ok)).rejects.toThrow(Panic));
});

it.each([
  [
    "wraps what it is thrown",
    (run) => db.transaction(run).catch((cause) => Promise.reject(new Error("undone", { cause }))),
  ],
  ["swallows it", (run) => db.transaction(run).catch(() => {})],
])("gives the Err or the throw through a driver that %s", async (_name, method) => {
  expect(await transaction({ transaction: method }, () => err("no"))).toEqual(err("no"));
  await expect(transaction({ transaction: method }, () => panic("bug"))).rejects.toThrow(Panic);
});

it("answers with the last try of a driver that tries again", async () => {
  const persistent = { transaction: (run) => db.transaction(run).catch(() => db.transaction(run)) };
  const results = [err("conflict"), ok(2)];
  expect(await transaction(persistent, () => results.shift())).toEqual(ok(2));
});

it("names the cure for a driver with another spelling", async () => {
  expect(() => transaction({ $transaction() {} }, ok)).toThrow(
    "db has no method called transaction: for a driver",
  );
  await expect(transaction(sqlite, ok)).rejects.toThrow("did not call its callback: for a driver");
});
