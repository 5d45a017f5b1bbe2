import { join } from "node:path";
import { ESLint, Linter } from "eslint";
import fc from "fast-check";
import compiler from "typescript";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { describe, expect, it } from "vitest";
import { write } from "../support/packed.js";
import { run, scratch, script } from "../support/process.js";
import { linterOf } from "./marked.js";

const { lint, check } = linterOf(
  "require-tag",
  'import { defineError, errorFamily } from "upshot"; import { HTTPException } from "hono/http-exception";',
);
const MIXIN =
  "function mix<B extends new (...args: any[]) => Error>(Base: B) { class Mixed extends Base {} return Mixed; }";

it.each([
  "class «A» extends Error {} export class «B» extends RangeError {} export default class «C» extends HTTPException {}",
  "class Base<T> extends Error { value?: T } class «A»<T> extends Base<T[]> {}",
  "class Base extends Error {} const Alias = Base; class «A» extends Alias {}",
  `${MIXIN} class Base extends Error {} class «A» extends mix(Base) {}`,
  "const A = class extends «Error» {};",
  "abstract class A extends Error {}",
  'class A extends Error { readonly _tag = "A" } class B extends A {}',
  "enum Tag { A = 'a' } class A extends Error { readonly _tag = Tag.A } class B<T extends string> extends Error { _tag!: T }",
  'class Family extends errorFamily("Family") {} class Inner extends errorFamily("Inner", { family: Family }) {} class A extends defineError("A") {}',
  "declare class A extends Error {} declare namespace N { class B extends Error {} }",
  'class A extends Map {} class B implements Error { name = ""; message = "" } interface C extends Error {}',
  "namespace N { class Error {} class A extends Error {} }",
])("%s", check);

it.each([
  ["class A extends Error {} namespace N { class A extends Error {} }", "shared", "shared"],
  ['class A extends Error { _tag = "A" }', "wide"],
  ['class A extends Error { readonly _tag?: "A" }', "wide"],
  ["export default class extends Error {}", "nameless"],
  ["const all = { 'a\"b': class extends Error {} };", "nameless"],
  [
    "class _ extends Error {} class Context extends Error {} class Panic extends Error {}",
    "reserved",
    "reserved",
    "reserved",
  ],
  ['class A extends Error {} class B extends defineError("A") {}', "taken"],
  ['class A extends Error {} const B = errorFamily("A");', "taken"],
  ['class A extends Error {} type B = { _tag: "A" };', "taken"],
  ['class A extends Error { constructor() { super(); (this as any)._tag = "x"; } }', "written"],
  [
    "class Base extends Error { constructor(data: object) { super(); Object.assign(this, data); } } class A extends Base {}",
    "written",
  ],
  [
    "class A extends Error { constructor(data?: { id: 1 }) { super(); Object.assign(this, data); } }",
    "fixed",
  ],
  [
    "class Base extends Error { constructor() { super(); Object.setPrototypeOf(this, Base.prototype); } } class A extends Base {}",
    "hidden",
  ],
  [
    "class Base extends Error { constructor() { super(); Object.setPrototypeOf(this, new.target.prototype); } } class A extends Base {}",
    "fixed",
  ],
  [
    "class A<T> extends Error { constructor() { super(); Object.setPrototypeOf(this, A.prototype); } }",
    "fixed",
  ],
  [
    "class A extends Error { constructor(data: any) { super(); for (const key in data) (this as any)[key] = data[key]; } }",
    "written",
  ],
  ['class A extends Error { constructor() { super(); this["name"] = "A"; } }', "fixed"],
  ["class A extends Error { static from(json: object) { return Object.assign(new A(), json); } }", "written"],
  [
    "class A extends Error { constructor(data: object) { super(); Object.assign(this as any, data); } }",
    "written",
  ],
  [
    "class Base extends Error { constructor() { super(); (this as any).__proto__ = Base.prototype; } } class A extends Base {}",
    "hidden",
  ],
  ["function make() { class A extends Error {} return A; }", "factory"],
  [
    "function f(e: unknown) { class A extends Error {} const a: A = new A(); return e instanceof A; }",
    "fixed",
  ],
])("in %s finds %s", (code, ...outcomes) =>
  expect(lint(code).map(({ fix, messageId }) => (fix ? "fixed" : messageId))).toEqual(outcomes),
);

it("fixes a class that is named as one of upshot's errors, unless upshot acts on that tag", () => {
  const names = ["Unauthorized", "NetworkError", "TimedOut", "MissingValue", "Rollback"];
  const found = lint(names.map((name) => `class ${name} extends Error {}`).join("\n"));
  expect(found.map(({ fix }) => fix !== undefined)).toEqual([true, true, true, false, false]);
});

const OPTIONS = {
  strict: true,
  target: "es2022",
  module: "nodenext",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
};
const only = { files: ["**/*.{ts,js}"], plugins: { upshot }, rules: { "upshot/require-tag": "error" } };

describe("the fix", () => {
  const folder = scratch();
  write(folder, { "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }) });

  it.each([
    [
      "a.ts",
      "class A extends Error {}",
      'class A extends Error {\n  get _tag(): "A" {\n    return "A";\n  }\n}',
    ],
    [
      "a.ts",
      "class A extends Error { id = 1; }",
      'class A extends Error {\n  get _tag(): "A" {\n    return "A";\n  }\n\n  id = 1;\n}',
    ],
    [
      "a.ts",
      "class A extends Error { // why\r\n\t/** Doc. */\r\n\tid = 'a'\r\n}",
      "class A extends Error { // why\r\n\tget _tag(): 'A' {\r\n\t\treturn 'A'\r\n\t}\r\n\r\n\t/** Doc. */\r\n\tid = 'a'\r\n}",
    ],
    [
      "a.ts",
      "namespace N {\n    class A extends Error {\n    }\n}",
      'namespace N {\n    class A extends Error {\n        get _tag(): "A" {\n            return "A";\n        }\n    }\n}',
    ],
    [
      "a.js",
      "class A extends Error {}",
      'class A extends Error {\n  /** @returns {"A"} */\n  get _tag() {\n    return "A";\n  }\n}',
    ],
  ])("follows the style of %s: %j", (name, code, output) =>
    expect(
      new Linter({ cwd: folder }).verifyAndFix(code, [ts.configs.base, only], join(folder, name)),
    ).toEqual({ fixed: true, messages: [], output }),
  );
});

/** Forty files of errors, some of whose parents are in an earlier file. */
function generatedProject() {
  const BODIES = [
    "{}",
    "{ readonly code: number = 7 }",
    "{\n\t// Nothing yet.\n}",
    '{\n    override name: string = "Named";\n}',
    "{\r\n  constructor() {\r\n    super('text')\r\n    Object.assign(this, { id: 1 })\r\n  }\r\n}",
  ];
  const shape = fc.record({ body: fc.constantFrom(...BODIES), parent: fc.nat(), way: fc.nat(7) });
  const shapes = fc.sample(fc.array(shape, { minLength: 5, maxLength: 5 }), { seed: 176, numRuns: 40 });
  const leaves = new Set();
  const files = shapes.map((classes, file) => {
    const lines = classes.map(({ body, parent, way }, index) => {
      const name = `E${file}_${index}`;
      leaves.add(name);
      if (file === 0 || way > 1) return `export class ${name} extends Error ${body}`;
      const [base, from] = [`E${parent % file}_0`, `"./${parent % file}.js"`];
      leaves.delete(base);
      return way === 0
        ? `import { ${base} as Base${index} } from ${from};\nexport class ${name} extends Base${index} {}`
        : `import * as all${index} from ${from};\nexport class ${name} extends all${index}.${base} {}`;
    });
    return [`${file}.ts`, lines.join("\n")];
  });
  return { files: Object.fromEntries(files), leaves };
}

/** Compiles the project and runs it, for each error's JSON and tag. */
function errorsOf(folder, names) {
  const strictest = {
    isolatedDeclarations: true,
    declaration: true,
    noImplicitOverride: true,
    outDir: "out",
  };
  const { options } = compiler.convertCompilerOptionsFromJson({ ...OPTIONS, ...strictest }, folder);
  const program = compiler.createProgram(
    names.map((name) => join(folder, name)),
    options,
  );
  expect(compiler.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  program.emit();
  const paths = names.map((name) => join(folder, "out", name.replace(/ts$/, "js")));
  const { stdout } = run(
    script(`const classes = Object.assign({}, ...(await Promise.all(${JSON.stringify(paths)}.map((path) => import(path)))));
      console.log(JSON.stringify(Object.entries(classes).map(([name, Class]) => ({ name, json: JSON.stringify(new Class()), tag: new Class()._tag }))));`),
  );
  return JSON.parse(stdout);
}

it.each([
  ["the plugin's program", () => ({})],
  [
    "the parser's program",
    (tsconfigRootDir) => ({ project: true, tsconfigRootDir, disallowAutomaticSingleRunInference: true }),
  ],
])(
  "tags a whole project with %s, which still compiles, and no error's JSON changes",
  async (_how, parserOptionsIn) => {
    const folder = scratch();
    const { files, leaves } = generatedProject();
    write(folder, {
      ...files,
      "package.json": '{ "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS, include: ["*.ts"] }),
    });
    const before = errorsOf(folder, Object.keys(files));
    expect(before).toHaveLength(200);
    expect(leaves.size).toBeLessThan(190);

    const overrideConfig = [
      ts.configs.base,
      only,
      { languageOptions: { parserOptions: parserOptionsIn(folder) } },
    ];
    const results = await new ESLint({
      cwd: folder,
      overrideConfigFile: true,
      overrideConfig,
      fix: true,
    }).lintFiles("*.ts");
    await ESLint.outputFixes(results);

    expect(results.flatMap(({ messages }) => messages)).toEqual([]);
    expect(errorsOf(folder, Object.keys(files))).toEqual(
      before.map((each) => (leaves.has(each.name) ? { ...each, tag: each.name } : each)),
    );
  },
);
