import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import fc from "fast-check";
import compiler from "upshot/compiler";
import { build as viteBuild } from "vite";
import { describe, expect, it } from "vitest";
import { run } from "../support/process.js";
import { HARNESS, bodies } from "./random-bodies.js";

// Inside the package, so that the bundles can import it by name.
const FOLDER = resolve("reports/compiled");
mkdirSync(FOLDER, { recursive: true });
let count = 0;

function save(source, extension = "ts") {
  const path = `${FOLDER}/case-${count++}.${extension}`;
  writeFileSync(path, source);
  return path;
}

async function bundle(path, plugins) {
  const outfile = `${path}.${plugins.length}.js`;
  await build({
    entryPoints: [path],
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    target: "node20",
    sourcemap: true,
    logLevel: "silent",
    jsxFactory: "Array.of",
    loader: { ".js": "jsx" },
    plugins,
  });
  return outfile;
}

/** Builds a program with and without the plugin, and requires that both print the same. */
async function compare(source, extension = "ts") {
  const [path, skipped] = [save(source, extension), []];
  const compiled = await bundle(path, [compiler.esbuild({ onSkip: (each) => skipped.push(each) })]);
  const [before, after] = [run([await bundle(path, [])]), run([compiled])];
  expect([before.stderr, after.stderr]).toEqual(["", ""]);
  expect(after.stdout.split("\n")).toEqual(before.stdout.split("\n"));
  return { skipped, printed: after.stdout, code: readFileSync(compiled, "utf8") };
}

it.each(["sync", "async", "option"])(
  "changes neither the result nor the order of effects of random %s bodies",
  async (flavour) => {
    const samples = fc.sample(bodies(flavour), Number(process.env.BODIES ?? 400));
    const { skipped, printed, code } = await compare(
      HARNESS + samples.map((sample) => `console.log(JSON.stringify(await ${sample}));\n`).join(""),
    );
    const left = code.match(/(Result|Option)\.fn\(/g) ?? [];
    expect(left).toHaveLength(skipped.length);
    expect(left.length).toBeLessThan(samples.length / 5);
    for (const outcome of [/"(Ok|Some)\(/g, /"(Err\(|None)/g, /"threw/g]) {
      expect(printed.match(outcome).length).toBeGreaterThan(5);
    }
  },
);

describe("finding bodies", () => {
  const BODY = "function* () { return ok(yield* ok(1)); }";

  it.each([
    ['import { Result as R, ok } from "upshot";', "R.gen"],
    ['import * as U from "upshot"; const { ok } = U;', 'U.Result["gen"]'],
    ['import { Result, ok } from "upshot"; const R = Result, { gen: go } = R;', "(go as any)"],
  ])("follows %s", async (imports, callee) => {
    const { printed, code } = await compare(`${imports} console.log(String(${callee}(${BODY})));`);
    expect([printed, code.includes("yield* ok(1)")]).toEqual(["Ok(1)\n", false]);
  });

  it.each([
    "((Result) => CALL)(fake)",
    "(({ a: [Result = fake] }) => CALL)({ a: [] })",
    "(() => { const Result = fake; return CALL; })()",
    "(() => { { var Result = fake; } return CALL; })()",
    "(() => { try { throw fake; } catch (Result) { return CALL; } })()",
    "(() => { for (const Result of [fake]) return CALL; })()",
    "(() => { class Result { static gen = fake.gen; } return CALL; })()",
    "(() => { let R = Result; R = fake; return R.gen(function* () {}); })()",
  ])("leaves a Result that is not ours: %s", async (form) => {
    const source = `import { Result, ok } from "upshot"; const fake = { gen: () => "fake" }; console.log(${form.replace("CALL", `Result.gen(${BODY})`)});`;
    expect((await compare(source)).printed).toBe("fake\n");
  });

  it.each(["js", "tsx"])(
    "reads %s with JSX, wide characters, a directive and no semicolons",
    async (extension) => {
      const source = `"use client"\nimport { Result, ok } from "upshot"\nconst $upshot1 = "é😀"\nconsole.log($upshot1)\nResult.gen(function* () {\nconst n = yield* ok($upshot1)\nconsole.log(<b>{n}</b>) // end\n})`;
      expect((await compare(source, extension)).code).not.toContain("yield* ok");
    },
  );
});

it("compiles a body that is given its this", async () => {
  const { skipped, printed, code } = await compare(`import { Option, Result, ok, some } from "upshot";
    class Shelf {
      #stock = 3;
      now() { return Result.gen(this, function* () { return ok(yield* ok(this.#stock)); }); }
      later() { return Result.gen(this, async function* () { return ok(1 + (yield* this.now())); }); }
      maybe() { return Option.gen((0, this), function* () { return some(yield* some(this.#stock)); }); }
    }
    const shelf = new Shelf();
    console.log([shelf.now(), await shelf.later(), shelf.maybe()].join());`);
  expect([printed, skipped]).toEqual(["Ok(3),Ok(4),Some(3)\n", []]);
  expect(code).not.toMatch(/\b(Result|Option)\.gen\(/);
});

it("keeps what a helper generator can do to the body", async () => {
  await compare(`import { Result, err, none, ok } from "upshot";
    function* overrides() { try { yield* err(1); } finally { return ok("instead"); } }
    function* throws() { throw new RangeError(); }
    function* forgets() { yield ok(1); }
    for (const source of [overrides, throws, forgets, () => none, () => ({ _tag: "Ok", value: 1 }), () => Promise.resolve(ok())]) {
      const sync = Result.fn(function* () { try { yield* source(); return ok("went on"); } catch (e) { return ok("caught " + e.name); } });
      const later = Result.fn(async function* () { try { yield* source(); return ok("went on"); } catch (e) { return ok("caught " + e.name); } });
      for (const run of [sync, later]) console.log(await (async () => run())().then(String, (bug) => bug.name));
    }`);
});

it("lists each body that it leaves, with the reason", async () => {
  const { skipped } = await compare(`import { Result, ok } from "upshot";
    Result.fn(function* () { yield ok(); });
    Result.fn(function* walk() { yield* walk(); });
    Result.fn(function* (a) { a?.b(yield* ok()); });
    Result.fn(function* ({ a }) { const { b = yield* ok() } = a; });
    Result.fn(function* () {}.bind(null));`);
  expect(skipped.map(({ line, reason }) => `${line}: ${reason}`)).toEqual([
    "2: it has a yield without a star",
    "3: it refers to itself by name",
    "4: it has a yield* that an optional chain may skip",
    "5: it has a yield* in a pattern",
    "6: it is not a function* written in the call",
  ]);
});

describe.each([
  ["esbuild", (path) => bundle(path, [compiler.esbuild()])],
  [
    "Vite",
    async (path) => {
      const options = {
        ssr: path,
        outDir: `${path}.vite`,
        sourcemap: true,
        rollupOptions: { external: ["upshot"], output: { entryFileNames: "out.js" } },
      };
      await viteBuild({ configFile: false, logLevel: "silent", plugins: [compiler.vite()], build: options });
      return `${path}.vite/out.js`;
    },
  ],
])("a build with %s", (_name, make) => {
  it("has stack traces that point at the source", async () => {
    const path = save(`import { Result, ok } from "upshot";
      const where = (): string => new Error().stack!.split("\\n").find((line, at) => at > 1 && /case-\\d+\\.ts:/.test(line))!;
      const tools = { where };
      const trace = Result.fn(function* <T>(value: T) {
        const first = yield* ok(where());
        const pair = [
          where(),
          tools.where(yield* ok(value)),
        ];
        return ok([first, ...pair, where()]);
      });
      console.log(trace(1).unwrap().map((frame) => /:(\\d+):\\d+\\)?$/.exec(frame)![1]).join());`);
    const output = await make(path);
    expect(readFileSync(output, "utf8")).not.toContain("yield* ok");
    expect(run(["--enable-source-maps", output])).toMatchObject({ stdout: "5,7,8,10\n" });
  });
});
