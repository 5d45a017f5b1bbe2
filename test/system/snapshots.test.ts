// What docs/testing.md says of snapshots, in the runners themselves.
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";

const ADVISED = /^expect\(.*toMatchSnapshot\(\);/m.exec(readFileSync("docs/testing.md", "utf8"))[0];

// The first run records each Err, and the second has it changed in one way.
const SUITE = `const { defineError, err, serialize } = require("upshot");
  class Gone extends defineError("Gone", { message: "no" }) {}
  class Late extends defineError("Late", { message: "no" }) {}
  const pick = (first, second) => (process.env.CHANGED ? second : first);
  const RESULTS = {
    nothing: () => err(new Gone({ id: 1, cause: new Error("a") })).note("loading"),
    field: () => err(new Gone({ id: pick(1, 2) })),
    cause: () => err(new Gone({ cause: new Error(pick("a", "b")) })),
    "class under context": () => err(new (pick(Gone, Late))()).context("loading"),
  };
  for (const [name, make] of Object.entries(RESULTS)) {
    it("plain: " + name, () => expect(make()).toMatchSnapshot());
    it("advised: " + name, () => { const result = make(); ${ADVISED} });
  }`;

let folder;
beforeAll(() => {
  folder = project("jest@30", "vitest@4");
  write(folder, { "package.json": "{}", "in-jest.test.js": SUITE, "in-vitest.test.js": SUITE });
});

describe.each([
  ["Jest", "jest/bin/jest.js in-jest --json --outputFile out.json"],
  ["Vitest", "vitest/vitest.mjs run in-vitest --globals --reporter json --outputFile out.json"],
])("%s", (_name, command) =>
  it("misses a change in an Err's own snapshot, and sees it in the one that the manual advises", () => {
    const args = `node_modules/${command}`.split(" ");
    expect(exec(process.execPath, [...args, "-u"], folder).status).toBe(0);
    exec(process.execPath, args, folder, { CHANGED: "1" });
    const [{ assertionResults }] = JSON.parse(readFileSync(`${folder}/out.json`, "utf8")).testResults;
    expect(assertionResults).toHaveLength(8);
    expect(assertionResults.filter(({ status }) => status === "failed").map(({ title }) => title)).toEqual([
      "advised: field",
      "advised: cause",
      "advised: class under context",
    ]);
  }),
);
