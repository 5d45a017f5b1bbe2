// Each driver's errors for queries that hold a password, as each way out writes them.
import { PGlite } from "@electric-sql/pglite";
import { PGLiteSocketServer } from "@electric-sql/pglite-socket";
import { PrismaPg } from "@prisma/adapter-pg";
import { PrismaClient } from "@prisma/client";
import { drizzle } from "drizzle-orm/pglite";
import { pgTable, text } from "drizzle-orm/pg-core";
import knex from "knex";
import pg from "pg";
import { DataTypes, Sequelize } from "sequelize";
import { DataSource } from "typeorm";
import { Result, serialize, toLog } from "upshot";
import { toResponse } from "upshot/http";

const TABLE =
  "create table users (name text primary key constraint named check (name <> 'bad'), password text, age int)";
const INSERT = "insert into users values ($1, $2, $3)";
const password = ["hunter", "2"].join("");
const bad = { name: "bad", password };

const postgres = await PGlite.create();
await postgres.exec(`${TABLE}; insert into users values ('${password}')`);
const server = new PGLiteSocketServer({ db: postgres, host: "127.0.0.1", port: 0, maxConnections: 10 });
await server.start();
const url = `postgres://postgres@${server.getServerConn()}/postgres`;

const pool = new pg.Pool({ connectionString: url });
const prisma = new PrismaClient({ adapter: new PrismaPg({ connectionString: url }) });
const typeorm = await new DataSource({ type: "postgres", url }).initialize();
const sqlite = knex({
  client: "better-sqlite3",
  connection: { filename: ":memory:" },
  useNullAsDefault: true,
});
await sqlite.raw(TABLE);
const User = new Sequelize(url, { logging: false }).define(
  "users",
  { name: { type: DataTypes.TEXT, primaryKey: true }, password: DataTypes.TEXT },
  { timestamps: false },
);

const queries = {
  Drizzle: () =>
    drizzle(postgres)
      .insert(pgTable("users", { name: text(), password: text() }))
      .values(bad),
  pg: () => pool.query(INSERT, ["bad", password, 1]),
  "pg, a duplicate": () => pool.query(INSERT, [password, "", 1]),
  "pg, a wrong type": () => pool.query(INSERT, ["ann", "", password]),
  "pg, bad JSON": () => pool.query("select $1::jsonb", [`{"a": ${password}}`]),
  "Knex on PostgreSQL": () => knex({ client: "pg", connection: url })("users").insert(bad),
  "Knex on SQLite": () =>
    sqlite("users").insert({ ...bad, password: `it's - a ${password}`, age: 4242424242 }),
  "Knex, a backslash": () => sqlite("users").insert({ age: "a\\", ...bad }),
  "Knex, a select": () => sqlite("nowhere").where({ password }),
  TypeORM: () => typeorm.query(INSERT, ["bad", password, 1]),
  Prisma: () => prisma.users.create({ data: bad }),
  "Prisma, a wrong argument": () =>
    prisma.users.create({ data: { name: password, password, pin: 4242424242 } }),
  Sequelize: () => User.create({ name: password, password }),
};

const seen = {};
for (const [name, query] of Object.entries(queries)) {
  const result = await Result.tryAsync(query);
  const panic = await Promise.try(() => result.unwrap()).catch((bug) => bug);
  let printed = "";
  console.error = (_format, text) => (printed += text);
  toResponse(result, { Thrown: 503 });
  seen[name] = {
    logged: JSON.stringify(toLog(result.error)),
    stored: JSON.stringify(serialize(result, { stack: true })),
    others: JSON.stringify([printed, toLog(panic), serialize(panic, { stack: true })]),
  };
}
process.stdout.write(JSON.stringify(seen), () => process.exit());
