import { expectError, expectType } from "tsd";
import { type AsyncResult, Result, type TaggedError, err, matchError, ok, transaction } from "upshot";
import type { NotFound, StoreDown } from "../errors/fixtures.js";

type Failed = TaggedError<"TransactionFailed"> & { readonly stage: "begin" | "commit" | "rollback"; readonly errors?: unknown[] };

interface Tx {
  find(): AsyncResult<string, NotFound>;
  count(): Result<number, StoreDown>;
  transaction<T>(run: (tx: Tx) => Promise<T>): Promise<T>;
}
declare const db: { transaction<T>(run: (tx: Tx) => Promise<T>, options?: { readOnly: boolean }): Promise<T> };
declare const syncDb: { transaction<T>(run: (tx: Tx) => T): T };
declare const builder: { transaction(): { execute<T>(run: (tx: Tx) => Promise<T>): Promise<T> } };

// Every kind of work, with `tx` typed.
expectType<AsyncResult<number, StoreDown | Failed>>(transaction(db, (tx) => tx.count()));
expectType<AsyncResult<string, NotFound | Failed>>(transaction(db, (tx) => tx.find()));
expectType<AsyncResult<number, Failed>>(transaction(db, async () => ok(Math.random())));
expectType<AsyncResult<number, StoreDown | Failed>>(
  transaction(syncDb, function* (tx) {
    return ok(yield* tx.count());
  }),
);
expectType<AsyncResult<string, NotFound | StoreDown | RangeError | Failed>>(
  transaction(db, async function* (tx) {
    expectType<Tx>(tx);
    if ((yield* tx.count()) > 1) return err(new RangeError());
    return ok(yield* tx.find());
  }),
);

const both = Result.fn(async function* (tx: Tx) {
  return ok((yield* tx.find()).length + (yield* tx.count()));
});
expectType<AsyncResult<number, NotFound | StoreDown | Failed>>(transaction(db, both));

// Nested, and with another spelling.
expectType<AsyncResult<number, StoreDown | Failed>>(transaction(db, (tx) => transaction(tx, (inner) => inner.count())));
const adapted = { transaction: (run: (tx: Tx) => Promise<unknown>) => builder.transaction().execute(run) };
expectType<AsyncResult<string, NotFound | Failed>>(transaction(adapted, (tx) => tx.find()));

// The failure is matched by its tag.
expectType<AsyncResult<number, StoreDown>>(transaction(db, (tx) => tx.count()).catchTag("TransactionFailed", ({ stage }) => ok(stage.length)));
declare const error: NotFound | Failed;
expectError(matchError(error, { NotFound: () => 404 }));

expectError(transaction(db, async () => 5));
expectError(transaction(builder, () => ok()));
expectError(transaction(db, (tx: { other(): void }) => ok(tx)));
