// test/system/respond.test.ts runs more of these, and on each compiler.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { callAll, faultsOf, handler } from "../../support/hc.js";
import { scratch } from "../../support/process.js";

const PLANTED = [
  "(c) => respond(c, ok({ id: '7' } as never as { id: number }), {})",
  "(c) => respond(c, ok(undefined as never as { id: number }), {}, { status: 200 })",
  "(c) => respond(c, err(busy()), { Busy: 503 as never as 409 })",
  "(c) => respond(c, err(busy()), { Busy: { status: 409, expose: ['seconds'] } as never as 409 })",
];

let planted, generated;
beforeAll(async () => {
  const folder = scratch();
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  mkdirSync(join(folder, "node_modules"));
  const home = dirname(createRequire(import.meta.url).resolve("upshot/package.json"));
  symlinkSync(home, join(folder, "node_modules/upshot"));
  symlinkSync(resolve("node_modules/hono"), join(folder, "node_modules/hono"));
  const handlers = [
    ...PLANTED.map((text) => ({ text })),
    ...Array.from({ length: 108 }, (_, seed) => handler(seed)),
  ];
  generated = await (await callAll(folder, handlers))(resolve("node_modules/typescript/bin/tsc"));
  planted = generated.splice(0, PLANTED.length);
});

it("finds a planted lie about a body, an empty body, a status and a problem", () =>
  expect(planted.map(({ refused, lies }) => refused ?? lies.length > 0)).toEqual(Array(4).fill(true)));

it("finds each status and body that arrived in the type of hc, which is unknown only where it must be", () => {
  expect(faultsOf(generated)).toEqual([]);
  expect(generated.filter(({ isExact }) => isExact).length).toBeGreaterThan(5);
});
