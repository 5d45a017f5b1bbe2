import knex from "knex";
import { Result, err, ok, transaction } from "upshot";

// Its pool has one connection, so a transaction that never settles stops all the others.
const db = knex({ client: "better-sqlite3", connection: { filename: ":memory:" }, useNullAsDefault: true });
await db.raw("create table orders (item text)");
const insert = (tx) => Result.tryAsync(() => tx("orders").insert({ item: "pears" }));
const wrapped = { transaction: (run) => db.transaction((tx) => run({ tx })) };

const answers = [
  ...(await Promise.all(Array.from({ length: 11 }, () => transaction(db, () => ok())))),
  await transaction(wrapped, () => ok()),
  await transaction(db, () => err("no")),
  await transaction(db, (tx) => transaction(tx, () => ok())),
  await transaction(db, insert),
  await transaction(db, (tx) => insert(tx).andThen(() => err("no"))),
];
console.log(JSON.stringify({ answers: answers.map(({ _tag }) => _tag), rows: (await db("orders")).length }));
await db.destroy();
