// The `?` operator through other people's compilers and bundlers.
import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { transformSync } from "esbuild";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { exec, install, npmProject, project, write } from "../support/packed.js";

let folder;
const load = (name) => createRequire(join(folder, "package.json"))(name);

beforeAll(() => {
  folder = project(
    ...["@swc/core@1", "@babel/core@7", "@babel/preset-env@7", "webpack@5", "ts-loader@9", "typescript@6"],
    ...["unplugin@3", "oxc-parser@0.163", "magic-string@0.30"],
  );
  for (const name of ["vitest", "fast-check"]) {
    symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  }
});

describe("the ? suite", () => {
  const suite = readFileSync("test/core/gen.test.ts", "utf8");
  const tsc = (target) =>
    ts.transpile(suite, {
      target: ts.ScriptTarget[target],
      module: ts.ModuleKind.ESNext,
      downlevelIteration: true,
      ignoreDeprecations: "6.0",
    });
  const esbuild = (target) => transformSync(suite, { target }).code;
  const swc = (target) =>
    load("@swc/core").transformSync(suite, { jsc: { target, parser: { syntax: "typescript" } } }).code;
  // Babel makes invalid code of `await using` in an async generator that it lowers, so that is lowered first.
  const babel = (targets) =>
    load("@babel/core").transformSync(esbuild("es2022"), {
      cwd: folder,
      presets: [["@babel/preset-env", { targets, modules: false }]],
    }).code;

  // The tests that a lowering fails. docs/results.md states each of these limits.
  const PARAMETERS = ["an async body rejects on a bug, wherever it is"];
  const HELD_PROMISE = [
    "an async body leaves a promise as it is in an AsyncResult or an Err, as their types say",
  ];
  const PROMISE_IN_OK = [
    "an async body awaits a promise that is the value of an Ok, as its type says",
    "an async body throws in the body when that promise rejects",
  ];
  const AWAIT_IN_FINALLY = [
    "an async body awaits finally and using on an early exit by an Err",
    "an async body awaits finally and using on an early exit by an AsyncResult",
    "an async body lets an Err in a finally replace the first, and still runs the outer ones",
  ];
  const LENGTH = ["a sync body keeps this, the arguments, the name and the length"];

  const LOWERINGS = {
    "tsc to ES2017": [() => tsc("ES2017"), [...HELD_PROMISE, ...PARAMETERS]],
    "tsc to ES5": [() => tsc("ES5"), [...LENGTH, ...HELD_PROMISE, ...PARAMETERS]],
    "esbuild to ES2018": [() => esbuild("es2018"), []],
    "esbuild to ES2017": [() => esbuild("es2017"), [...PROMISE_IN_OK, ...PARAMETERS]],
    "SWC to ES2017": [() => swc("es2017"), PARAMETERS],
    "SWC to ES5": [() => swc("es5"), AWAIT_IN_FINALLY],
    "Babel to Chrome 60": [() => babel("chrome 60"), PARAMETERS],
    "Babel to ES5": [() => babel("ie 11"), [...AWAIT_IN_FINALLY, ...PARAMETERS]],
  };
  let report;

  beforeAll(() => {
    for (const [name, [lower]] of Object.entries(LOWERINGS)) write(folder, { [`${name}.test.js`]: lower() });
    const args = [
      "run",
      "--no-isolate",
      "--testTimeout=60000",
      "--reporter=json",
      "--outputFile=report.json",
    ];
    // That test asks whether the source still has a `yield`.
    exec(
      process.execPath,
      ["node_modules/vitest/vitest.mjs", ...args, "-t", "^(?!.*is compiled in)"],
      folder,
    );
    report = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
  });

  it.each(Object.keys(LOWERINGS))("passes when lowered by %s, but for the stated limits", (name) => {
    const { assertionResults, message } = report.testResults.find((file) =>
      file.name.endsWith(`${name}.test.js`),
    );
    const failed = assertionResults.filter(({ status }) => status === "failed");
    expect(assertionResults.length, message).toBeGreaterThan(30);
    expect(
      failed.map(({ fullName }) => fullName),
      failed.map((each) => each.failureMessages[0].slice(0, 300)).join("\n"),
    ).toEqual(LOWERINGS[name][1]);
  });
});

it.each(["", "ok(1)"])("gives the Err when esbuild's lowered finally awaits %j", (released) => {
  const source = `import { Result, err, ok } from "upshot";
    const release = async () => { return ${released}; };
    Result.gen(async function* () { try { yield* err("first"); } finally { await release(); } })
      .then(console.log, (bug) => console.log(bug.message, "/", bug.cause));`;
  write(folder, { "finally.js": transformSync(source, { target: "es2017" }).code });
  expect(exec(process.execPath, ["finally.js"], folder).output).toBe(
    "ErrResult { _tag: 'Err', error: 'first' }",
  );
});

describe("upshot.webpack() with a type-checking ts-loader", () => {
  const SOURCE = `import { Result, err, ok } from "upshot";
    interface Lines { that: "tsc";
      removes: true }
    const half = Result.fn(function* (n: number) {
      const even = yield* (n % 2 ? err("odd") : ok(n));
      return ok({ half: even / 2, line: /main\\.ts:(\\d+)/.exec(new Error().stack!)?.[1] });
    });
    Result.fn(function* (list?: number[]) { list?.push(yield* ok(1)); });
    const answer: Result<{ half: number }, "odd"> = half(4);
    console.log(String(answer), String(half(3)));`;

  function build(source) {
    write(folder, {
      "main.ts": source,
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          strict: true,
          target: "es2022",
          module: "esnext",
          moduleResolution: "bundler",
          sourceMap: true,
          skipLibCheck: true,
          rootDir: ".",
        },
        files: ["main.ts"],
      }),
      "build.js": `import upshot from "upshot/compiler";
        import webpack from "webpack";
        webpack({
          mode: "development", devtool: "source-map", target: "node", entry: "./main.ts", output: { filename: "main.cjs" },
          module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
          plugins: [upshot.webpack({ onSkip: ({ line }) => console.log("skipped", line) })],
        }, (error, stats) => console.log(error ?? stats.toString("errors-only")));`,
    });
    return exec(process.execPath, ["build.js"], folder).output;
  }

  it("compiles, and keeps the source's lines", () => {
    expect(build(SOURCE)).toBe("skipped 8");
    expect(readFileSync(join(folder, "dist/main.cjs"), "utf8")).not.toContain("yield* (n % 2");
    expect(exec(process.execPath, ["--enable-source-maps", "dist/main.cjs"], folder).output).toBe(
      'Ok({"half":2,"line":"6"}) Err("odd")',
    );
  });

  it("still reports a type error in a body", () => {
    expect(build(SOURCE.replace("even / 2", "even.length"))).toContain("Property 'length' does not exist");
  });
});

describe("upshot/compiler with older peers", () => {
  const BUILD = `import upshot from "upshot/compiler";
    import { build } from ${JSON.stringify(resolve("node_modules/esbuild/lib/main.js"))};
    await build({ entryPoints: ["main.ts"], outfile: "out.js", plugins: [upshot.esbuild()] });
    await import("./out.js");`;
  const MAIN = `import { Result, ok } from "upshot";
    const list: string[] = ["é😀"];
    const add = Result.fn(function* (text: string) { return ok(list.concat(yield* ok(text))); });
    console.log(String(add("a")));`;

  it("works with the oldest that it names, and names one that is older", () => {
    const old = npmProject("unplugin@1.16", "oxc-parser@0.60", "magic-string@0.25");
    write(old, { "build.js": BUILD, "main.ts": MAIN });
    expect(exec(process.execPath, ["build.js"], old).output).toBe('Ok(["é😀","a"])');
    expect(readFileSync(join(old, "out.js"), "utf8")).not.toContain("yield* ok");

    install(old, "magic-string@0.22");
    expect(exec(process.execPath, ["build.js"], old).output).toContain(
      "upshot/compiler needs magic-string 0.25 or later, and found 0.22",
    );
  });
});
