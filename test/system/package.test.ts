// The package as it is published: packed, and installed outside the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { openPage } from "../support/browser.js";
import { listen } from "../support/hosts.js";
import { eventually, scratch, script } from "../support/process.js";

const SMOKE =
  "finally | finally | finally | finally | loading: no 0 | Ok(3) | Ok([2,3]) | Err(Missing: no 0)";

const PEERS = {
  ".": [],
  "./http": [],
  "./client": [],
  "./testing": [],
  "./node": [],
  "./hono": ["hono"],
  "./express": ["express", "@types/express"],
  "./fastify": ["fastify"],
  "./neverthrow": ["neverthrow"],
  "./fp-ts": ["fp-ts"],
  "./ts-pattern": ["ts-pattern"],
  "./eslint": ["eslint"],
  "./compiler": ["unplugin", "oxc-parser", "magic-string"],
};

const platform = `${process.platform}-${process.arch}`;
const BUN = `@oven/bun-${platform.replace("arm64", "aarch64")}`;
const [tools, bare] = [scratch(), scratch()];
const tool = (path) => join(tools, "node_modules", path);
const RUNTIMES = {
  "this Node": process.execPath,
  "Node 24": tool(`node-${platform}/bin/node`),
  Bun: tool(`${BUN}/bin/bun`),
};
let tarball;

function exec(command, args, cwd) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: "utf8" });
  return { status, output: error ? String(error) : (stdout + stderr).trim() };
}

function install(folder, ...packages) {
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  execFileSync("npm", ["install", "--prefer-offline", "--loglevel=error", ...packages], { cwd: folder });
}

/** A project that has the package, and of the checkout's other packages only those named. */
function projectWith(names) {
  const folder = scratch();
  cpSync(join(bare, "node_modules/upshot"), join(folder, "node_modules/upshot"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const name of names) {
    mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  }
  return folder;
}

const everythingBut = (...names) =>
  readdirSync("node_modules").filter((name) => !name.startsWith(".") && !names.includes(name));

beforeAll(() => {
  tarball = join(
    tools,
    execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", tools], {
      encoding: "utf8",
    }).trim(),
  );
  install(bare, tarball, `upshot-copy@file:${tarball}`);
  cpSync("test/system/consumer", bare, { recursive: true });
  install(
    tools,
    `node-${platform}@24`,
    BUN,
    "hono@5",
    "eslint@9",
    "@hono/node-server@2",
    "ts5.4@npm:typescript@5.4",
    "ts6@npm:typescript@6",
    "ts7@npm:typescript@7",
  );
});

it("is clean for publint and Are the Types Wrong", () => {
  expect(exec("npx", ["publint", "--strict", tarball])).toMatchObject({
    status: 0,
    output: expect.stringContaining("All good"),
  });
  expect(exec("npx", ["attw", "--profile", "strict", tarball])).toMatchObject({ status: 0 });
});

it("packs the build, its source and the manual, and nothing else", () => {
  const names = exec("tar", ["tzf", tarball]).output.split("\n");
  const expected =
    /^package\/(dist\/.*\.(js|ts|map|json)|src\/.*\.ts|docs\/.*\.(md|svg)|README\.md|llms\.txt|LICENSE|package\.json)$/;
  expect(names.filter((name) => !expected.test(name))).toEqual([]);
});

it("packs all that the README, llms.txt and the manual link to", () => {
  const home = join(bare, "node_modules/upshot");
  const pages = ["README.md", "llms.txt", ...readdirSync(join(home, "docs")).map((name) => `docs/${name}`)];
  const targets = pages.flatMap((page) =>
    Array.from(readFileSync(join(home, page), "utf8").matchAll(/\]\((?!http|#)([\w./-]+)[)#]/g), ([, link]) =>
      join(home, page, "..", link),
    ),
  );
  expect(targets.length).toBeGreaterThan(100);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it("installs its command", () =>
  expect(exec(join(bare, "node_modules/.bin/upshot"), ["--help"], bare)).toEqual({
    status: 0,
    output: expect.stringContaining("upshot migrate"),
  }));

it("installs no other package", () => {
  expect(readdirSync(join(bare, "node_modules")).filter((name) => !name.startsWith("."))).toEqual([
    "upshot",
    "upshot-copy",
  ]);
});

it("installs from a git URL, and runs through import and require", () => {
  const folder = scratch();
  install(folder, `git+file://${resolve(".")}`);
  cpSync("test/system/consumer", folder, { recursive: true });
  expect(exec(process.execPath, ["smoke.mjs"], folder).output).toBe(SMOKE);
  expect(exec(process.execPath, ["-p", 'String(require("upshot").ok(1))'], folder).output).toBe("Ok(1)");
}, 300_000);

describe.each(Object.entries(RUNTIMES))("on %s", (_name, runtime) => {
  it("runs", () => expect(exec(runtime, ["smoke.mjs"], bare).output).toBe(SMOKE));
  it("can be required", () =>
    expect(exec(runtime, ["-p", 'String(require("upshot").ok(1))'], bare).output).toBe("Ok(1)"));
  it("gives import and require one copy", () =>
    expect(exec(runtime, ["one-copy.cjs"], bare).output).toBe("true"));
  it("understands a second copy", () =>
    expect(exec(runtime, ["two-copies.mjs"], bare).output).toBe("agreed"));
});

it("gives a bundler one copy, and only what is used", async () => {
  const contents = 'import { ok } from "upshot"; console.log(ok === require("upshot").ok);';
  const bundled = async (contents) => {
    const stdin = { contents, resolveDir: bare };
    const { outputFiles } = await build({ stdin, bundle: true, write: false });
    return outputFiles[0].text;
  };
  expect(exec(process.execPath, ["-e", await bundled(contents)]).output).toBe("true");
  expect(await bundled('import { retry } from "upshot"; console.log(retry);')).toContain("function retry");
  expect(await bundled('import { ok } from "upshot"; console.log(ok);')).not.toContain("function retry");
});

it("runs in Chromium", async () => {
  const { outputFiles } = await build({
    entryPoints: [join(bare, "smoke.mjs")],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const url = await listen((request, response) =>
    request.url === "/"
      ? response.setHeader("content-type", "text/html").end('<script type="module" src="/a.js"></script>')
      : response.setHeader("content-type", "text/javascript").end(outputFiles[0].text),
  );
  const { page, errors } = await openPage(url);
  await eventually(async () =>
    expect([errors, await page.evaluate("globalThis.output")]).toEqual([[], SMOKE]),
  );
});

it("passes the HTTP suites with Hono 5 on Node 24", () => {
  const folder = projectWith(everythingBut("hono", "@hono"));
  for (const name of ["hono", "@hono"]) {
    cpSync(tool(name), join(folder, "node_modules", name), { recursive: true });
  }
  cpSync("test", join(folder, "test"), { recursive: true });
  const args = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--testTimeout=60000",
    "test/hosts",
    "test/http",
    "test/routes",
  ];
  expect(exec(RUNTIMES["Node 24"], args, folder)).toEqual({
    status: 0,
    output: expect.stringMatching(/Tests +\d{3,} passed/),
  });
});

it("passes the ESLint suite on ESLint 9", () => {
  const folder = projectWith(everythingBut("eslint"));
  symlinkSync(tool("eslint"), join(folder, "node_modules/eslint"));
  cpSync("test/eslint", join(folder, "test/eslint"), { recursive: true });
  cpSync("test/support", join(folder, "test/support"), { recursive: true });
  const args = ["node_modules/vitest/vitest.mjs", "run", "--testTimeout=60000"];
  expect(exec(process.execPath, args, folder)).toEqual({
    status: 0,
    output: expect.stringMatching(/Tests +\d+ passed/),
  });
});

describe("an entry point", () => {
  it("is listed here", () =>
    expect(Object.keys(manifest.exports).sort()).toEqual([...Object.keys(PEERS), "./package.json"].sort()));

  it.each(Object.entries(PEERS))("%s loads and type-checks with only its own peers", (path, peers) => {
    const name = `upshot${path.slice(1)}`;
    const isForNode = ["./node", "./express", "./fastify"].includes(path);
    const folder = projectWith(isForNode ? [...peers, "@types/node"] : peers);
    expect(exec(process.execPath, ["-p", `Object.keys(require("${name}")).length > 0`], folder).output).toBe(
      "true",
    );
    writeFileSync(join(folder, "index.ts"), `export * as entry from "${name}";`);
    expect(
      exec(
        process.execPath,
        [tool("ts7/bin/tsc"), "--noEmit", "--strict", "--module", "nodenext", "index.ts"],
        folder,
      ),
    ).toEqual({ status: 0, output: "" });
  });

  it.each([
    ['import "upshot/hono"', "'hono'"],
    ['import "upshot/neverthrow"', "'neverthrow'"],
    ['import "upshot/ts-pattern"', "'ts-pattern'"],
    ['import "upshot/compiler"', "'unplugin'"],
    [
      'import { workerPool } from "upshot/node"; workerPool("/work.js", { errors: [] })',
      "npm install piscina",
    ],
  ])("names the missing peer: %s", (source, message) => {
    expect(exec(process.execPath, script(source), bare)).toEqual({
      status: 1,
      output: expect.stringContaining(message),
    });
  });
});

describe.each(["5.4", "6", "7"])("TypeScript %s", (version) => {
  const tsc = (folder, ...args) =>
    exec(process.execPath, [tool(`ts${version}/bin/tsc`), "--strict", "--target", "es2022", ...args], folder);

  it.each([
    ["nodenext", "nodenext"],
    ["bundler", "esnext"],
  ])("checks the declarations under %s, and can emit a user's", (resolution, module) => {
    const flags = ["--moduleResolution", resolution, "--module", module, "--declaration", "--outDir", "out"];
    expect(tsc(bare, ...flags, "library.mts")).toEqual({ status: 0, output: "" });
  });

  it("gives a CommonJS file under node16 the types that an ES module has", () => {
    const flags = ["--module", "node16", "--declaration", "--outDir", "out"];
    expect(tsc(bare, ...flags, "mixed.mts")).toEqual({ status: 0, output: "" });
  });

  it("infers and refuses as the type tests say", () => {
    const folder = projectWith(everythingBut());
    cpSync("test-d", join(folder, "test-d"), { recursive: true });
    const files = readdirSync("test-d", { recursive: true }).filter((name) => name.endsWith(".ts"));
    // The peers' own declarations are not ours to answer for, and some need a later compiler.
    const { output } = tsc(
      folder,
      "--module",
      "nodenext",
      "--noEmit",
      ...files.map((name) => `test-d/${name}`),
    );
    const ours = output.split("\n").filter((line) => /^(test-d|node_modules\/upshot|error)/.test(line));
    const isExpected = (line) => {
      const [, path, row] = /^(test-d.*?)\((\d+)/.exec(line) ?? [];
      const code = path ? readFileSync(path, "utf8").split("\n")[row - 1] : "";
      return code.includes("expectError(") || (version === "5.4" && /since 5\.[5-9]/.test(code));
    };
    expect(ours.filter((line) => !isExpected(line))).toEqual([]);
  });
});
