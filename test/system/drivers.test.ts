// Transactions and failed queries with the real drivers. The programs are in drivers/.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { BUN, exec, project, write } from "../support/packed.js";
import { recipesOf } from "../support/recipes.js";

const NODE_24 = `node-${process.platform}-${process.arch}`;
let folder;

function printed(program, args = [], runtime = `node_modules/${NODE_24}/bin/node`) {
  const { status, output } = exec(join(folder, runtime), [program, ...args], folder);
  expect(status, output).toBe(0);
  return JSON.parse(output);
}

beforeAll(() => {
  // better-sqlite3 13 comes built, but only for a newer Node.
  folder = project(
    ...[
      "--ignore-scripts",
      "--legacy-peer-deps",
      `${NODE_24}@24`,
      `${BUN}@1`,
      "better-sqlite3@13",
      "sql.js@1",
    ],
    ...["drizzle-orm@0.45", "knex@3", "mongodb@7", "pg@8", "typeorm@1", "sequelize@6"],
    ...["prisma@7", "@prisma/client@7", "@prisma/adapter-pg@7"],
    ...["@electric-sql/pglite@0.6", "@electric-sql/pglite-socket"],
  );
  cpSync("test/system/drivers", folder, { recursive: true });
  write(folder, recipesOf("transactions"));
});

const REFUSED = [expect.stringMatching(/^Panic: this driver is synchronous.*\.run\(\)/), 0];
const NESTED = [expect.stringMatching(/^Panic: .*a nested transaction: .*tx\.transaction\(/), 0];

it.each([
  ["better-sqlite3", undefined],
  ["sql-js", undefined],
  ["bun-sqlite", `node_modules/${BUN}/bin/bun`],
])("Drizzle on %s takes synchronous work, and refuses async work with nothing written", (driver, runtime) => {
  expect(printed("sqlite-cases.js", [driver], runtime)).toEqual({
    "the manual's recipe": ["Ok", 1],
    "a synchronous Err": ["Err", 0],
    "a synchronous Ok, called back later": ["Ok", 1],
    "an async function": REFUSED,
    "an async ? body": REFUSED,
    "a Result.fn": REFUSED,
    "a query that is built already": REFUSED,
    "a promise that rejects": REFUSED,
    "nested async work": REFUSED,
    "a nested transaction, returned": NESTED,
    "a nested transaction, yielded": NESTED,
    "the driver's savepoint": ["Ok", 1],
    "a stand-in": ["Ok", 1],
    ...(driver === "better-sqlite3" && {
      "the bare driver, with async work": REFUSED,
      "the bare driver, called back later": ["Ok", 1],
    }),
  });
});

it("Knex settles work that returns a plain Result, and gets its connection back", () => {
  expect(printed("knex-cases.js")).toEqual({
    answers: [...Array(12).fill("Ok"), "Err", "Ok", "Ok", "Err"],
    rows: 1,
  });
});

it("MongoDB takes a plain Result, runs the work again after a conflict, and logs no key's value", () => {
  const { written, ...seen } = printed("mongo-cases.js");
  expect(seen).toEqual({
    "a plain Ok": ["Ok"],
    "a plain Ok, with a tx of the user's": ["Ok"],
    "a plain Err": ["Err"],
    "a conflict": ["Ok", "insert", "abortTransaction", "insert", "commitTransaction"],
    "a duplicate": ["Err", "insert", "abortTransaction"],
    calls: 1,
  });
  for (const text of written.map((each) => JSON.stringify(each))) {
    expect(text).not.toContain("hunter2");
    expect(text).toContain("index: item_1");
  }
});

describe("a failed query", () => {
  let seen;
  beforeAll(() => {
    // Generating needs no engine, but Prisma would download one unless it is told of one.
    const env = { CHECKPOINT_DISABLE: "1", PRISMA_SCHEMA_ENGINE_BINARY: process.execPath };
    expect(exec("npx", ["--no", "prisma", "generate"], folder, env)).toMatchObject({ status: 0 });
    seen = printed("failed-queries.js");
  });

  it.each([
    ["Drizzle", ["values ($1, $2)", "23514", "named"]],
    ["pg", ["Failing row contains", "23514", "named"]],
    ["pg, a duplicate", ["Key (name)=", "23505", "users_pkey"]],
    ["pg, a wrong type", ["for type integer", "22P02"]],
    ["pg, bad JSON", ["for type json", "22P02"]],
    ["Knex on PostgreSQL", ["values ($1, $2)", "23514", "named"]],
    [
      "Knex on SQLite",
      ["insert into `users` (`age`, `name`, `password`)", "SQLITE_CONSTRAINT_CHECK", "named"],
    ],
    ["Knex, a backslash", ["insert into `users`", "CHECK constraint failed: named"]],
    ["Knex, a select", ["where `password` = [redacted] - no such table"]],
    ["TypeORM", ["values ($1, $2, $3)", "23514", "named"]],
    ["Prisma", ["users.create()", "23514", "named"]],
    ["Prisma, a wrong argument", ["users.create()", "Unknown argument `pin`"]],
    ["Sequelize", ["INSERT INTO", "name must be unique"]],
  ])("of %s keeps what went wrong, and none of its values", (name, kept) => {
    expect(JSON.stringify(seen[name])).not.toMatch(/hunter2|4242424242/);
    for (const text of kept) {
      expect(seen[name]).toMatchObject({
        logged: expect.stringContaining(text),
        stored: expect.stringContaining(text),
      });
    }
  });
});
