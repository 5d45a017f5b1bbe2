import { err, ok, serialize, toLog, transaction } from "upshot";
import { client, server } from "./client.js";
import { addOrder, db } from "./mongo.js";

const conflict = { ok: 0, code: 112, errmsg: "WriteConflict", errorLabels: ["TransientTransactionError"] };
const errmsg =
  'E11000 duplicate key error collection: shop.orders index: item_1 dup key: { item: "hunter2" }';
const duplicate = {
  ok: 1,
  n: 0,
  writeErrors: [{ index: 0, code: 11000, errmsg, keyPattern: { item: 1 }, keyValue: { item: "hunter2" } }],
};
const wrapped = {
  transaction: (run) => client.withSession((session) => session.withTransaction(() => run({ session }))),
};

let calls = 0;
const cases = {
  "a plain Ok": () => transaction(db, () => ok(calls++)),
  "a plain Ok, with a tx of the user's": () => transaction(wrapped, () => ok()),
  "a plain Err": () => transaction(db, () => err("no")),
  "a conflict": () => (server.refusals.push(conflict), addOrder("pears")),
  "a duplicate": () => (server.refusals.push(duplicate), addOrder("hunter2")),
};

const seen = {};
for (const [name, run] of Object.entries(cases)) {
  seen[name] = [(await run())._tag, ...server.commands.splice(0)];
}
server.refusals.push(duplicate);
const many = client
  .db("shop")
  .collection("orders")
  .insertMany([{ item: "hunter2" }]);
const error = await many.catch((error) => error);
console.log(JSON.stringify({ ...seen, calls, written: [toLog(error), serialize(error, { stack: true })] }));
await client.close();
