// Generated statements that fail on real servers. The program is drivers/generated-statements.js.
import { cpSync, readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { startMariaDb, startPostgres } from "../support/databases.js";
import { exec, project } from "../support/packed.js";

let folder;
beforeAll(() => {
  const drivers = ["pg@8", "pg-promise@12", "postgres@3", "mysql2@3", "mysql@2", "mariadb@3"];
  const builders = ["knex@3", "drizzle-orm@0.45", "typeorm@0.3", "sequelize@6"];
  folder = project("--ignore-scripts", "--legacy-peer-deps", "fast-check@4", ...drivers, ...builders);
  cpSync("test/system/drivers", folder, { recursive: true });
});

it.each([
  ["PostgreSQL", startPostgres],
  ["MariaDB", startMariaDb],
])("no value of a statement that fails on %s is logged, stored or printed", async (_name, start) => {
  const { status, output } = exec(process.execPath, ["generated-statements.js", await start()], folder);
  expect(status, output).toBe(0);
  const seen = Object.entries(JSON.parse(readFileSync(`${folder}/seen.json`, "utf8")));
  console.log(
    seen.map(([driver, { failed, leaks }]) => `${driver}: ${leaks.length} of ${failed} leak`).join("\n"),
  );
  expect(
    seen.flatMap(([driver, { leaks }]) => leaks.slice(0, 5).map((leak) => ({ driver, ...leak }))),
  ).toEqual([]);
  for (const [, { failed }] of seen) expect(failed).toBeGreaterThan(300);
});
