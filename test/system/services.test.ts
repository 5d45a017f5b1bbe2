// The service and the test of docs/services.md, in a project that is set up as the tutorial and docs/testing.md say.
import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { exec, packed, write } from "../support/packed.js";
import { scratch } from "../support/process.js";
import { recipesOf } from "../support/recipes.js";

const recipes = recipesOf("services");
const folder = scratch();
const setUpOf = (page) => /```sh\n([^]*?)```/.exec(readFileSync(`docs/${page}.md`, "utf8"))[1];

beforeAll(() => {
  const script = setUpOf("tutorial").replace(/\S+\.tgz/, packed()) + setUpOf("testing");
  expect(exec("bash", ["-ec", script], folder, { npm_config_prefer_offline: "true" })).toMatchObject({
    status: 0,
  });
  write(folder, {
    ...recipes,
    ...recipesOf("testing"),
    "resolved.test.ts": recipes["orders.test.ts"]
      .replace("mockReturnValue(AsyncResult.ok", "mockResolvedValue(ok")
      .replace("{ AsyncResult,", "{ AsyncResult, ok,"),
    "sets.test.ts": `import { expect, it } from "@jest/globals";
      import { ok } from "upshot";
      it("differs", () => expect(ok(new Set([1]))).not.toEqual(ok(new Set([2]))));`,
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

it("has resultEquality in place, prints no warning, and passes tsc", () => {
  expect(jest("sets.test.ts")).toEqual({ status: 0, output: expect.not.stringMatching(/warn/i) });
  expect(exec("npx", ["tsc"], folder)).toEqual({ status: 0, output: "" });
});
