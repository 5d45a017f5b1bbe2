// node generated-statements.js <URL of a database>. Runs generated statements that fail, through each driver for that
// database, and lists in seen.json those whose values show in what upshot writes down.
import { writeFileSync } from "node:fs";
import { sql } from "drizzle-orm";
import { drizzle as drizzleOnMySql } from "drizzle-orm/mysql2";
import { drizzle as drizzleOnPostgres } from "drizzle-orm/node-postgres";
import fc from "fast-check";
import knex from "knex";
import mariadb from "mariadb";
import mysql from "mysql";
import mysql2 from "mysql2/promise";
import pg from "pg";
import pgPromise from "pg-promise";
import postgres from "postgres";
import { Sequelize } from "sequelize";
import { DataSource } from "typeorm";
import { Result, err, serialize, toLog } from "upshot";
import { toResponse } from "upshot/http";

const [url] = process.argv.slice(2);
const isPostgres = url.startsWith("postgres");
const SHOWS = /hunter|4242424/i;

// Each `?` is a value. `named` refuses a role of 'bad', and the first statement takes the name that it is given.
const COMMON = [
  "insert into users (name, role) values (?, 'new'), (?, 'new')",
  "insert into users (name, note, role) values (?, ?, 'bad')",
  "insert into users (name, age) values ('ann', ?)",
  "insert into users (name, note) values (null, ?)",
  "insert into users (name, born) values ('ann', ?)",
  "insert into orders (owner) values (?)",
  "update users as u set age = age - 1 , missing = ? where u.name = ?",
  "select u.name n from users u join nowhere o on o.owner = u.name and o.note = ? where u.note = ?",
  "delete from nowhere where note in (?, ?)",
  "with a as (select ? as b) select missing from a",
  "select name frm users where note = ? and age = ?",
  "select name from users ? ?",
  "call nowhere(?)",
  "call refuse(?)",
];
const POSTGRES = {
  tables: [
    "create table parts (region text) partition by list (region)",
    "create table spans (at int8range, exclude using gist (at with &&))",
    "create type mood as enum ('ok')",
    "create procedure refuse(item text) language plpgsql as $$ begin raise exception 'no stock of %', item; end $$",
    "create procedure run(item text) language plpgsql as $$ begin execute format('select %L::int', item); end $$",
  ],
  statements: [
    "insert into parts values (?)",
    "select name from users where note = cast(? as text) and false",
    "insert into spans values (int8range(42424242, null)), (int8range(42424243, length(?) + 42424243))",
    "select to_tsquery(? || ' & &')",
    "select to_date(?, 'YYYY-MM-DD')",
    "select now() at time zone ?",
    "select decode(?, 'hex')",
    "call run(?)",
    "do $do$ begin perform $a$hunter$a$::int; end $do$",
    ...[
      "int",
      "uuid",
      "jsonb",
      "int[]",
      "mood",
      "inet",
      "boolean",
      "interval",
      "jsonpath",
      "xml",
      "users",
    ].map((type) => `select cast(cast(? as text) as ${type})`),
  ],
};
const MARIADB = {
  tables: [
    "create procedure refuse(item text) begin declare said text default left(concat('no stock of ', item), 120); signal sqlstate '45000' set message_text = said; end",
  ],
  statements: [
    "replace into users set name = ?, role = 'bad'",
    "insert into users (name, note) values ('ann', ?), ('ann', ?) on duplicate key update age = ?",
    "insert into users (name, age) values ('ann', cast(? as signed))",
    "select 18446744073709551615 + length(?) + 42424242",
    "select extractvalue('<a/>', concat('~', ?))",
    "insert into nowhere values (\"hunter\", x'42424242', 0x42424242)",
    "set time_zone = ?",
  ],
};
const dialect = isPostgres ? POSTGRES : MARIADB;

const numbered = (text, count = 0) => (isPostgres ? text.replaceAll("?", () => `$${++count}`) : text);
const pool = isPostgres ? new pg.Pool({ connectionString: url }) : mysql2.createPool(url);
const builder = knex({ client: isPostgres ? "pg" : "mysql2", connection: url });
const drizzle = (isPostgres ? drizzleOnPostgres : drizzleOnMySql)(pool);
const typeorm = await new DataSource({
  type: isPostgres ? "postgres" : "mariadb",
  url,
  driver: isPostgres ? pg : await import("mysql2"),
}).initialize();
const sequelize = new Sequelize(url, { logging: false });
const other = isPostgres ? postgres(url) : mariadb.createPool(url.replace("mysql", "mariadb"));
const promised = isPostgres && pgPromise()(url);
const old = !isPostgres && mysql.createPool(url);

const drivers = {
  [isPostgres ? "pg" : "mysql2"]: (text, values) => pool.query(numbered(text), values),
  Knex: (text, values) => builder.raw(text, values),
  Drizzle: (text, values) => drizzle.execute(sql(text.split("?"), ...values)),
  TypeORM: (text, values) => typeorm.query(numbered(text), values),
  Sequelize: (text, replacements) => sequelize.query(text, { replacements }),
  ...(isPostgres
    ? {
        "postgres.js": (text, values) => other.unsafe(numbered(text), values),
        "pg-promise": (text, values) => promised.one(numbered(text), values),
      }
    : {
        "mysql2, prepared": (text, values) => pool.execute(text, values),
        mariadb: (text, values) => other.query(text, values),
        mysql: (text, values) =>
          new Promise((resolve, reject) =>
            old.query(text, values, (error) => (error ? reject(error) : resolve())),
          ),
      }),
};

for (const table of [
  "create table users (name varchar(200) primary key, note text, role text, age int, born date, constraint named check (role <> 'bad'))",
  "create table orders (owner varchar(200), foreign key (owner) references users (name))",
  ...dialect.tables,
]) {
  await pool.query(table);
}

const AWKWARD = [
  "'",
  "''",
  '"',
  "\\",
  "`",
  " - ",
  "\n",
  "\n    at ",
  ")",
  "(",
  ": ",
  "$$",
  "--",
  " ",
  "é",
  "' for key '",
  ") already exists",
  "\nparams: ",
];
const text = fc
  .array(fc.constantFrom(...AWKWARD), { maxLength: 4 })
  .map((marks) => ["", ...marks, ""].join("hunter"));
const cases = fc.record({
  statement: fc.constantFrom(...COMMON, ...dialect.statements),
  value: fc.oneof(
    { arbitrary: text, weight: 5 },
    fc.constantFrom(42424242424, 0.42424242, "hunter".repeat(150)),
  ),
  space: fc.constantFrom(" ", "\n", "\n    ", "\t", " /* it is */ "),
  opening: fc.constantFrom("", "", "\n  ", "/* a hint */ ", "-- a line\n"),
  isUpper: fc.boolean(),
  isInline: fc.boolean(),
});

const seen = Object.fromEntries(Object.keys(drivers).map((name) => [name, { failed: 0, leaks: [] }]));
for (const { statement, value, space, opening, isUpper, isInline } of fc.sample(cases, {
  numRuns: 400,
  seed: 1,
})) {
  const laidOut =
    opening +
    statement
      .replace(/ (?=(from|where|set|values|join|into) )/g, space)
      .replace(/^\w+/, (verb) => (isUpper ? verb.toUpperCase() : verb));
  const literal = typeof value === "number" ? value : (isPostgres ? pg.escapeLiteral : mysql2.escape)(value);
  const sent = isInline ? laidOut.replaceAll("?", () => literal) : laidOut;
  const values = isInline ? [] : Array.from(sent.matchAll(/\?/g), () => value);

  for (const [name, query] of Object.entries(drivers)) {
    const result = await Result.tryAsync(async () => await query(sent, values));
    if (result.isOk()) continue;
    const { cause } = result.error;
    const panic = await Promise.resolve()
      .then(() => result.unwrap())
      .catch((bug) => bug);
    const wrapper = new Error(`not saved: ${cause.message} (${cause.detail ?? cause.sqlMessage})`, { cause });
    const written = [cause, result.error, panic, wrapper].flatMap((each) => [
      toLog(each),
      serialize(each, { stack: true }),
    ]);
    console.error = (_format, printed) => written.push(printed);
    toResponse(err(wrapper), { _: 503 });
    const all = JSON.stringify(written);
    const at = all.search(SHOWS);
    seen[name].failed++;
    if (at >= 0) seen[name].leaks.push({ sent, shown: all.slice(Math.max(0, at - 150), at + 50) });
  }
}
writeFileSync("seen.json", JSON.stringify(seen));
process.exit();
