// Apps with `respond` under each framework's own validator, client or type provider, on the packed package.
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { callAll, faultsOf, handler } from "../support/hc.js";
import { exec, project, write } from "../support/packed.js";

const FLAGS = "--strict --skipLibCheck --declaration --target es2022 --module nodenext --types node".split(
  " ",
);
const APPS = readdirSync("test/system/respond").filter((name) => name.endsWith("-app.ts"));

let folder, judge;
beforeAll(async () => {
  folder = project(
    ...["ts5.4@npm:typescript@5.4", "ts6@npm:typescript@6", "ts7@npm:typescript@7", "@types/node@20"],
    ...["hono@4", "@hono/node-server@2", "@hono/zod-validator@0.9", "@hono/zod-openapi@1", "zod@4"],
    ...["fastify@5", "fastify-type-provider-zod@7", "@fastify/type-provider-typebox@6", "typebox@1"],
    ...["express@5", "@types/express@5"],
  );
  cpSync("test/system/respond", folder, { recursive: true });
  judge = await callAll(
    folder,
    Array.from({ length: 1000 }, (_, seed) => handler(seed)),
  );
});

describe.each(["5.4", "6", "7"])("TypeScript %s", (version) => {
  const compiler = () => join(folder, `node_modules/ts${version}/bin/tsc`);
  const tsc = (...args) => exec(process.execPath, [compiler(), ...FLAGS, ...args], folder);

  it("compiles the apps, whose handlers have no cast or annotation, and they answer", () => {
    expect(tsc("--outDir", "out", "main.ts")).toEqual({ status: 0, output: "" });
    const { hc, ...apps } = JSON.parse(exec(process.execPath, ["out/main.js"], folder).output);
    expect(hc).toEqual(["FIGS", "5", "UnknownItem", 1, { code: "Other", id: "R1" }]);
    const after = (success) => [
      success,
      [409, expect.stringContaining('"code":"SoldOut","data":{"left":5}')],
      [404, expect.stringContaining('"code":"UnknownItem"')],
      [500, expect.stringContaining("a bug")],
    ];
    const [whole, trimmed] = ['{"item":"figs","quantity":2}', '{"item":"figs"}'];
    expect(apps).toEqual({
      hono: after([200, whole]),
      openapi: after([201, whole]),
      zod: after([200, trimmed]),
      typebox: after([201, trimmed]),
      express: after([200, whole]),
    });
  });

  it("refuses an error that is added to the service, at each app's handler", () => {
    const shop = readFileSync(join(folder, "shop.ts"), "utf8");
    onTestFinished(() => write(folder, { "shop.ts": shop }));
    const added = 'yield* ensure(quantity > 0, () => ({ _tag: "Closed" }));';
    write(folder, { "shop.ts": shop.replace("// The test adds an error here.", added) });
    const refusals = tsc("--noEmit", "main.ts").output.split(/\n(?=\S)/);
    const naming = refusals.filter((each) => each.includes("Property 'Closed' is missing"));
    expect(naming.map((each) => each.split("(")[0]).toSorted()).toEqual(APPS.toSorted());
    expect(refusals.filter((each) => !APPS.includes(each.split("(")[0]))).toEqual([]);
  });

  it("finds each status and body that arrived in the type of hc", async () => {
    const judged = await judge(compiler());
    console.log(
      `TypeScript ${version}: ${judged.reduce((sum, { arrivals }) => sum + arrivals, 0)} responses`,
    );
    expect(faultsOf(judged)).toEqual([]);
  });
});
