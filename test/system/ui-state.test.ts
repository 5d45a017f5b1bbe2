// Results in the stores of front-end frameworks, and under React Compiler.
import { cpSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { exec, project } from "../support/packed.js";

let folder;
const node = (...args) => exec(process.execPath, args, folder);

beforeAll(() => {
  folder = project(
    ...[
      "zustand@5",
      "immer@11",
      "@reduxjs/toolkit@2",
      "react@19",
      "react-dom@19",
      "jsdom@26",
      "fast-check@4",
    ],
    ...["babel-plugin-react-compiler@1", "@babel/core@7", "tsx", "typescript@6"],
    ...["@types/react@19", "@types/react-dom@19", "@types/jsdom@21", "@types/node@20"],
  );
  cpSync("test/system/ui-state", folder, { recursive: true });
});

it("types them in Zustand, Immer and Redux Toolkit", () => {
  const flags = "--strict --noEmit --skipLibCheck --target es2022 --module nodenext --types node".split(" ");
  expect(node("node_modules/typescript/bin/tsc", ...flags, "stores.ts")).toEqual({ status: 0, output: "" });
});

it("compares and copies them there", () => {
  const { status, output } = node("--import", "tsx", "--test-reporter", "tap", "stores.ts");
  expect(output).toContain("# pass 6");
  expect(status).toBe(0);
});

it.each([
  [
    "skips a component with an inline Result.gen",
    "Result.gen(function* () { return yield* parse(text); })",
    false,
  ],
  ["takes one that calls a module's Result.fn", "read(text)", true],
])("React Compiler %s", (_name, call, isCompiled) => {
  const source = `const read = Result.fn(function* (text) { return yield* parse(text); });
    export function Price({ text }) { return <b>{${call}.unwrapOr(0)}</b>; }`;
  const options = { filename: "price.jsx", plugins: ["react-compiler"], parserOpts: { plugins: ["jsx"] } };
  const transform = `require("@babel/core").transformSync(${JSON.stringify(source)}, ${JSON.stringify(options)}).code`;
  const { output } = node("--input-type=commonjs", "-p", transform);
  expect(output).toContain("export function Price");
  expect(output.includes("react/compiler-runtime")).toBe(isCompiled);
});
