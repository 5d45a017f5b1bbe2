// Every `ts` block in the README, the manual and the doc comments compiles, and what it shows as output is real.
//
// `expression; // => value` is run and compared, and the comment may be on the next line.
// A `text` block straight after a `ts` block is what that prints.
// `<!-- continues -->` before a block puts the page's block before it in front.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { compileAll } from "./support/compile.js";
import { run } from "./support/process.js";

const filesIn = (folder, extension, recursive) =>
  readdirSync(folder, { recursive })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(folder, name));
const pages = ["README.md", "llms.txt", ...filesIn("docs", ".md", false)];

const placeOf = (path, { input, index }) => `${path}:${input.slice(0, index).split("\n").length}`;

function blocksOfPage(path) {
  let previous = "";
  const pattern = /(<!-- continues -->\n\n)?```ts\n([^]*?)```\n(?:\n```text\n([^]*?)```)?/g;
  return Array.from(readFileSync(path, "utf8").matchAll(pattern), (match) => {
    const [, continues, code, prints] = match;
    const heading = match.input
      .slice(0, match.index)
      .match(/^#+ .*/gm)
      ?.at(-1);
    previous = (continues ? previous : "") + code;
    return { title: `${placeOf(path, match)} ${heading}`, code: previous, prints };
  });
}

/** How the paths of an entry point's own files start. */
const stemsOf = (file) =>
  file === "src/http.ts" ? ["src/http/", "src/routes/"] : [file.replace(/(index)?\.ts$/, "")];

const ENTRY_POINTS = Object.entries(manifest.exports).flatMap(([path, { default: built }]) => {
  if (!built) return [];
  const file = built.replace(/^\.\/dist(.*)js$/, "src$1ts");
  const statements =
    readFileSync(file, "utf8").match(/^export (type )?\{[^}]*\}|^export (function|const) \w+/gm) ?? [];
  const names = statements.flatMap((each) =>
    each.replace(/\b(export|type|function|const)\b/g, "").match(/\w+/g),
  );
  return { entry: `upshot${path.slice(1)}`, stems: stemsOf(file), names };
});

/** An `@example` may use the names of `upshot` and of its own entry point without importing them. */
function blocksOfSource(path) {
  const visible = ENTRY_POINTS.filter(({ stems }) => stems.some((stem) => path.startsWith(stem)));
  const homes = new Map(visible.flatMap(({ entry, names }) => names.map((name) => [name, entry])));
  return Array.from(readFileSync(path, "utf8").matchAll(/@example\n([^]*?)\*\//g), (match) => {
    const code = match[1].replace(/^ *\* ?/gm, "");
    const used = [...new Set(code.match(/\w+/g))].filter((word) => homes.has(word));
    const imports = used.map((name) => `import { ${name} } from "${homes.get(name)}";\n`);
    return { title: `${placeOf(path, match)} ${code.split("\n")[0]}`, code: imports.join("") + code };
  });
}

const blocks = [...pages.flatMap(blocksOfPage), ...filesIn("src", ".ts", true).flatMap(blocksOfSource)].map(
  (block, id) => ({ ...block, id }),
);

function withAssertions(code) {
  const claims = ts
    .createSourceFile("block.ts", code, ts.ScriptTarget.Latest, true)
    .statements.filter(
      (each) => ts.isExpressionStatement(each) && /^[ \n]\/\/ => /.test(code.slice(each.end)),
    );
  expect(claims).toHaveLength(code.split("// => ").length - 1);
  const checked = claims.reduceRight((text, claim) => {
    const end = text.indexOf("\n", claim.end + 1);
    return `${text.slice(0, claim.getStart())}$equal(${claim.expression.getText()}, ${text.slice(claim.end + 7, end)});${text.slice(end)}`;
  }, code);
  // What a claim alone uses need not be imported by the block.
  const missing = ["ok", "err", "some", "none"].filter(
    (name) => !new RegExp(`import \\{[^}]*\\b${name}\\b`).test(code),
  );
  return `import { deepStrictEqual as $equal } from "node:assert"; import { ${missing.join(", ")} } from "upshot";\n${checked}`;
}

describe("a block", () => {
  let messages;
  beforeAll(() => {
    messages = compileAll(Object.fromEntries(blocks.map(({ id, code }) => [id, `${code}\nexport {};`])));
    mkdirSync("reports/docs", { recursive: true });
  });

  it("is found wherever there is one", () => {
    const count = (paths, pattern) =>
      paths.flatMap((path) => readFileSync(path, "utf8").match(pattern) ?? []).length;
    expect(blocks).toHaveLength(
      count(pages, /```(ts|typescript)/g) + count(filesIn("src", ".ts", true), /@example/g),
    );
  });

  it.each(blocks.map((block) => [block.title, block]))("compiles: %s", (_title, { id }) =>
    expect(messages[id]).toEqual([]),
  );

  const showing = blocks.filter(({ code, prints }) => prints || code.includes("// => "));
  it.each(showing.map((block) => [block.title, block]))(
    "shows real output: %s",
    (_title, { id, code, prints }) => {
      const path = `reports/docs/${id}.js`;
      writeFileSync(
        path,
        ts.transpile(withAssertions(code), { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 }),
      );
      const { status, stdout, stderr } = run([path]);
      expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
      if (prints) expect(stdout.slice(-prints.length)).toBe(prints);
    },
  );
});

it("has no line of code that is too long for the site", () => {
  const code = pages
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) => readFileSync(path, "utf8").match(/^```(m?ts|js)\n[^]*?^```/gm) ?? []);
  expect(code.flatMap((block) => block.split("\n")).filter((line) => line.length > 80)).toEqual([]);
});

it("has an example of every public function", async () => {
  const written = pages.flatMap((path) => readFileSync(path, "utf8").match(/^```(mts|js)[^]*?^```/gm) ?? []);
  const examples = [...blocks.map(({ code }) => code), ...written].join("\n").replace(/^import [^;]*;/gm, "");
  const functionsOf = (owner, prefix) =>
    Object.getOwnPropertyNames(owner)
      .filter((name) => typeof owner[name] === "function" && !(owner[name].prototype instanceof Error))
      .map((name) => prefix + name);
  const entries = await Promise.all(ENTRY_POINTS.map(({ entry }) => import(entry)));
  const { AsyncResult, Option, Result, none, ok, reply } = Object.assign({}, ...entries.slice(0, 2));
  const names = [
    ...entries.flatMap((entry) => functionsOf(entry, "")),
    ...Object.entries({ AsyncResult, Option, Result, reply }).flatMap(([name, set]) =>
      functionsOf(set, `${name}.`),
    ),
    ...[ok(), none].flatMap((value) => functionsOf(Object.getPrototypeOf(value), ".")),
  ].filter((name) => ![".constructor", ".toString"].includes(name));

  expect(names).toEqual(expect.arrayContaining(["resource", "Option.all", ".transpose"]));
  expect(names.filter((name) => !new RegExp(`${name.replace(".", "\\.")}[(<\`\\]]`).test(examples))).toEqual(
    [],
  );
});
