// The service and the test of docs/services.md, as they stand, in an ordinary Jest project.
import { beforeAll, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { recipesOf } from "../support/recipes.js";

const recipes = recipesOf("services");
let folder;

beforeAll(() => {
  folder = project("jest@30", "@jest/globals@30", "ts-jest@29", "typescript@5.9");
  write(folder, {
    ...recipes,
    "package.json": JSON.stringify({ jest: { preset: "ts-jest" } }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, target: "es2022", module: "commonjs" },
    }),
    "resolved.test.ts": recipes["orders.test.ts"]
      .replace("mockReturnValue(AsyncResult.ok", "mockResolvedValue(ok")
      .replace("{ AsyncResult,", "{ AsyncResult, ok,"),
  });
});

const jest = (file) => exec(process.execPath, ["node_modules/jest/bin/jest.js", "-i", file], folder);

it("passes the manual's test, with its types checked", () => {
  expect(jest("orders.test.ts")).toEqual({ status: 0, output: expect.stringMatching(/Tests: +2 passed/) });
});

it("fails with mockResolvedValue, as the manual says", () => {
  expect(jest("resolved.test.ts")).toEqual({
    status: 1,
    output: expect.stringContaining("is not async iterable"),
  });
});
