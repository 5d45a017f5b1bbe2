// `upshot migrate` from the packed package, in a workspace of three packages under each package manager.
import { cpSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { BUN, exec, install, packed, write } from "../support/packed.js";
import { scratch } from "../support/process.js";

const PACKAGES = ["shared", "orders", "app"];
const MANUAL = readFileSync("docs/migrating.md", "utf8");

const MANAGERS = {
  npm: { link: "*", files: {} },
  pnpm: {
    from: "pnpm@10",
    link: "workspace:*",
    files: { "pnpm-workspace.yaml": 'packages:\n  # all of them\n  - "packages/*"\n  - "!**/test/**"\n' },
  },
  "Yarn 1": { from: "yarn@1", link: "*", files: {} },
  "Yarn 4": {
    from: "@yarnpkg/cli-dist@4",
    link: "workspace:*",
    files: {
      ".yarnrc.yml": "nodeLinker: node-modules\nenableTelemetry: false\nenableImmutableInstalls: false\n",
      "yarn.lock": "",
    },
  },
  Bun: { from: BUN, link: "workspace:*", files: {} },
};

/** The workspace, installed and built, with upshot at its root as the manual has it. */
function workspaceUnder(name) {
  const { from, link, files } = MANAGERS[name];
  const [root, tools] = [scratch(), scratch()];
  if (from) install(tools, from);
  const registry = exec("npm", ["config", "get", "registry"]).output;
  const env = {
    PATH: [join(tools, "node_modules/.bin"), join(tools, "node_modules", BUN, "bin"), process.env.PATH].join(
      delimiter,
    ),
    YARN_NPM_REGISTRY_SERVER: registry,
    ...(name === "Yarn 1" && { YARN_REGISTRY: registry, YARN_CACHE_FOLDER: join(tools, "cache") }),
  };
  const shell = (line, at = "") => exec("bash", ["-ec", line], join(root, at), env);
  function must(line) {
    const { status, output } = shell(line);
    expect(status, `${line}\n${output}`).toBe(0);
  }

  cpSync("test/system/migrate/workspace", root, { recursive: true });
  cpSync(packed(), join(root, basename(packed())));
  const manifestOf = (name, dependencies) =>
    JSON.stringify({
      name: `@shop/${name}`,
      version: "1.0.0",
      main: "dist/index.js",
      types: "dist/index.d.ts",
      dependencies,
    });
  write(root, {
    ...files,
    "package.json": JSON.stringify({
      private: true,
      ...(name !== "pnpm" && { workspaces: ["packages/*"] }),
      devDependencies: { typescript: "5.9", jest: "29", "ts-jest": "29", "@types/jest": "29" },
      jest: { transform: { "\\.ts$": ["ts-jest", { tsconfig: "tsconfig.base.json" }] } },
    }),
    "packages/shared/package.json": manifestOf("shared", { neverthrow: "8" }),
    "packages/orders/package.json": manifestOf("orders", { "@shop/shared": link }),
    "packages/app/package.json": manifestOf("app", { "@shop/shared": link, "@shop/orders": link }),
  });
  const manager = name.split(" ")[0].toLowerCase();
  const [, add, migrate] = new RegExp(`^# ${name}\\n(.*)\\n(.*)`, "m").exec(MANUAL);
  must(`${manager} install && ${add}`);

  const sources = () =>
    readdirSync(join(root, "packages"), { recursive: true })
      .filter((path) => /^\w+\/(src|test)\/.*\.ts$/.test(path))
      .map((path) => readFileSync(join(root, "packages", path), "utf8"))
      .join("");
  function expectToPass() {
    must(PACKAGES.map((each) => `node_modules/.bin/tsc -p packages/${each}`).join(" && "));
    // With the tests too, which the packages' own tsconfigs leave out.
    must("node_modules/.bin/tsc -p tsconfig.base.json --noEmit --types jest");
    expect(shell("node_modules/.bin/jest -i").output).toMatch(/Tests: +6 passed, 6 total/);
  }
  return { root, shell, must, migrate, sources, expectToPass };
}

it.each(Object.keys(MANAGERS))(
  "migrates a workspace of %s with one command",
  (name) => {
    const { root, shell, must, migrate, sources, expectToPass } = workspaceUnder(name);
    expectToPass();
    // The others go by a stale build.
    if (name === "pnpm") {
      for (const each of PACKAGES) rmSync(join(root, "packages", each, "dist"), { recursive: true });
    }
    const before = sources();

    const { status, output } = shell(migrate);
    expect([status, /Rewrote.*/.exec(output)?.[0]], output).toEqual([0, "Rewrote 6 of 7 files."]);
    expect(output).not.toMatch(/Left for you|type errors|not type-checked/);
    expect(output).toContain("resultEquality");

    const after = sources();
    const count = (text, pattern) => text.match(pattern).length;
    expect(count(after, /\n/g)).toBeLessThanOrEqual(count(before, /\n/g));
    expect(count(after, /\bfunction\b/g)).toBe(count(before, /\bfunction\b/g));
    expect(count(after, /\bas\b/g)).toBe(count(before, /\bas\b/g));
    expect(after).not.toMatch(/neverthrow|\.then\(|flatten/i);

    const advice = output.match(/\b(npm|pnpm|yarn|bun) .*(upshot@|neverthrow).*/g);
    expect(advice).toEqual([expect.stringMatching(/upshot@file:/), expect.stringMatching(/neverthrow/)]);
    for (const line of advice) {
      expect(line).toMatch(new RegExp(`^${name.split(" ")[0]} .*packages/shared`, "i"));
    }
    advice.forEach(must);
    const { dependencies } = JSON.parse(readFileSync(join(root, "packages/shared/package.json"), "utf8"));
    expect(Object.keys(dependencies)).toEqual(["upshot"]);
    expectToPass();
    expect(shell(migrate).output).toContain("Nothing to rewrite");
  },
  400_000,
);

describe("a run in one package", () => {
  let workspace;
  const runIn = (name, flags = "") =>
    workspace.shell(`${workspace.migrate} ${flags}`, `packages/${name}`).output;
  const listed = (output, words) =>
    output
      .split("\n")
      .filter((line) => line.includes(words))
      .map((line) => line.trim().split(" ")[0]);

  beforeAll(() => {
    workspace = workspaceUnder("npm");
    workspace.must("node_modules/.bin/tsc -p packages/shared && node_modules/.bin/tsc -p packages/orders");
  });

  it("lists the imports from a barrel that has yet to move", () => {
    const output = runIn("app", "--dry-run");
    expect(listed(output, "from a module that is not part of this run"), output).toEqual([
      "src/service.ts:2",
      "test/service.spec.ts:2",
    ]);
  });

  it("lists each import that it breaks in the others", () => {
    const output = runIn("shared");
    expect(listed(output, "no longer exports okAsync"), output).toEqual([
      "../app/src/service.ts:2",
      "../app/test/service.spec.ts:2",
      "../orders/src/index.ts:1",
    ]);
    expect(listed(output, "This import is broken")).toHaveLength(8);
    expect(listed(output, "One run at the workspace's root")).toEqual([
      "../app/package.json:1",
      "../orders/package.json:1",
    ]);
  });

  it("lists each import that it finds broken, though the barrel's build is stale", () => {
    const output = runIn("app");
    expect(listed(output, "This import is broken"), output).toEqual([
      ...Array(2).fill(expect.stringMatching(/^src\/service.ts:/)),
      ...Array(2).fill("test/service.spec.ts:2"),
    ]);
    expect(output).not.toContain("Nothing is left");
  });
});
