// The manual's recipes for tRPC, Nest and TanStack Query, compiled and run against the real packages.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { recipesOf } from "../support/recipes.js";

it("carries a typed error through tRPC, Nest and TanStack Query, which cancels and does not retry a 4xx", () => {
  const folder = project(
    ...["@trpc/server@11", "@trpc/client@11", "@tanstack/react-query@5", "react@19", "hono@4", "zod@4"],
    ...[
      "@nestjs/core@12",
      "@nestjs/common@12",
      "@nestjs/platform-express@12",
      "reflect-metadata@0.2",
      "rxjs@7",
    ],
    ...["typescript@6", "@types/node@20", "@types/react@19", "@types/express@5"],
  );
  cpSync("test/system/borders", folder, { recursive: true });
  write(folder, { ...recipesOf("plain-results"), ...recipesOf("client") });
  const flags = [
    "--strict",
    "--skipLibCheck",
    "--declaration",
    "--experimentalDecorators",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "--types",
    "node",
  ];
  expect(exec("npx", ["tsc", ...flags, "--outDir", "out", "main.ts"], folder)).toEqual({
    status: 0,
    output: "",
  });

  const { status, output } = exec(process.execPath, ["out/main.js"], folder);
  expect({ status, output }).toMatchObject({ status: 0 });
  const problem = {
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: "there is no order 8",
    code: "OrderNotFound",
    data: { id: 8 },
  };
  expect(JSON.parse(output.split("\n").find((line) => line.startsWith("{")))).toEqual({
    trpc: [7, 8],
    nest: [
      [200, { id: 7 }],
      [404, { statusCode: 404, error: "Not Found", message: "there is no order 8" }],
      [200, { id: 7 }],
      [404, problem],
    ],
    query: { outcomes: [7, 8, "StoreDown"], seen: [7, 8, 503, 503, 503, 503, 0, "aborted"] },
  });
  expect(JSON.parse(/^mutation: (.*)/m.exec(output)[1])).toEqual([
    { status: "success", id: 9, left: null },
    { status: "error", left: 2 },
  ]);

  // In Nest, an added error fails to compile at each method.
  const shop = readFileSync(join(folder, "shop.ts"), "utf8");
  write(folder, { "shop.ts": shop.replace("(id === 7 ?", '(id < 0 ? err({ _tag: "Closed" }) : id === 7 ?') });
  const refused = exec("npx", ["tsc", ...flags, "--noEmit", "nest.ts"], folder).output;
  expect(refused.match(/^\S+(?=\(\d+,)/gm)).toEqual(["nest.ts", "nest.ts"]);
  expect(refused).toContain("Closed");
}, 300_000);
