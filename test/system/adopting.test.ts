// An Express app with its own errors, middleware and Jest tests goes through docs/adopting.md, step by step.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { exec, project, write } from "../support/packed.js";
import { recipesOf } from "../support/recipes.js";

const PAGE = readFileSync("docs/adopting.md", "utf8");
const RECIPES = recipesOf("adopting");
const CLEAN = { status: 0, output: "" };
let folder;

const shell = (command) => exec("bash", ["-ec", command], folder);
const read = (name) => readFileSync(join(folder, name), "utf8");
const follow = (name) => write(folder, { [name]: RECIPES[name] });
const change = (name, from, to) => write(folder, { [name]: read(name).replace(from, to) });

/** With `--ci`, Jest compares with the responses that it recorded, and records none. */
function expectNoChange() {
  rmSync(join(folder, "app.log"));
  expect(shell("npx tsc && npx eslint .")).toEqual(CLEAN);
  expect(shell("npx jest --ci").output).toMatch(/Snapshots: +10 passed, 10 total/);
  expect(logged()).toHaveLength(7);
}

const logged = () =>
  read("app.log")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).err);

beforeAll(() => {
  folder = project(
    ...["express@5", "@types/express@5", "pino@10", "supertest@7", "@types/supertest", "@types/node@20"],
    ...["jest@30", "@jest/globals@30", "ts-jest@29", "typescript@6", "eslint@10", "typescript-eslint@8"],
  );
  cpSync("test/system/adopting", folder, { recursive: true });
  const compilerOptions = { strict: true, module: "node20", target: "es2022", types: ["node"], noEmit: true };
  write(folder, {
    "package.json": JSON.stringify({ jest: { preset: "ts-jest" } }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, isolatedModules: true, skipLibCheck: true },
    }),
    "invoices/1.txt": "3 figs",
    "invoices/3.txt/empty": "",
  });
});

it("records the responses of the app that throws", () => {
  expect(shell("npx jest --ci=false").output).toContain("10 snapshots written");
  const statuses = read("__snapshots__/app.spec.ts.snap").match(/(?<=^ {2}"status": )\d+/gm);
  expect(new Set(statuses)).toEqual(new Set(["200", "401", "403", "404", "500"]));
});

it("tags the classes", () => {
  follow("eslint.config.mjs");
  expect(shell(/```sh\n(.*)/.exec(PAGE)[1])).toEqual(CLEAN);
  expect(read("errors.ts")).toContain(/ {2}get _tag.*\n.*\n {2}\}/.exec(PAGE)[0]);
  expectNoChange();
});

it("converts one function, and is told of the caller that would send an Err with 200", () => {
  follow("invoices.ts");
  expect(shell("npx tsc")).toEqual(CLEAN);
  expect(shell("npx jest --ci").status).toBe(1);
  expect(shell("npx eslint .").output).toMatch(/invoice-route\.ts\n.*upshot\/no-untyped-result/);
});

it("lets that caller go on throwing", () => {
  change("invoice-route.ts", /res\.json.*/, /^res\.json.*/m.exec(PAGE)[0]);
  expectNoChange();
});

it("has handle answer", () => {
  follow("invoice-route.ts");
  expectNoChange();
});

it("logs with toLog", () => {
  follow("log.ts");
  expectNoChange();
  expect(logged()).toContainEqual(
    expect.objectContaining({
      name: "NotFound",
      message: expect.stringMatching(/^no invoice yet: NoFile: ENOENT/),
    }),
  );
});

it("does not compile at the handler once an error is added", () => {
  write(folder, {
    "errors.ts": `${read("errors.ts")}\nexport class Unpaid extends HttpError { readonly status = 402; }\n`,
  });
  change("invoices.ts", "{ Forbidden, NotFound }", "{ Forbidden, NotFound, Unpaid }");
  change("invoices.ts", "  return ok(", '  yield* ensure(text !== "", () => new Unpaid());\n  return ok(');
  expect(shell("npx tsc").output).toMatch(/^invoice-route\.ts\(.*[^]*an error has no _tag/);
  expect(shell("npx eslint --fix .")).toEqual(CLEAN);
  const { output } = shell("npx tsc");
  expect(output.match(/^\S+(?=\(\d)/gm)).toEqual(["invoice-route.ts"]);
  expect(output).toContain("Property 'Unpaid' is missing");
});
