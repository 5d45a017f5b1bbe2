import { resolve } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { describe, expect, it } from "vitest";

const PRELUDE = `import { AsyncResult, Option, Result, ok } from "upshot"; import { route } from "upshot/http"; import * as nt from "neverthrow";
declare const save: (...args: unknown[]) => Result<number, "no">, later: () => AsyncResult<number, "no">, promised: () => Promise<Result<number, "no">>;
declare const maybe: { save: typeof save } | undefined, flag: boolean, list: Result<number, "no">[], use: (value: unknown) => void;
declare let kept: Result<number, "no"> | undefined, held: AsyncResult<number, "no">;
`;

const root = resolve("test/eslint/fixtures");
// With CI set, the parser would assume one run and read the file from disk.
const parserOptions = {
  project: "tsconfig.json",
  tsconfigRootDir: root,
  disallowAutomaticSingleRunInference: true,
};

function lint(code, rules = {}, extra = { languageOptions: { parserOptions } }) {
  const config = [ts.configs.base, extra, upshot.configs.recommended, { rules }];
  return new Linter().verify(PRELUDE + code, config, `${root}/program.ts`);
}

const flagged = (code, rules = {}) =>
  lint(code, rules).map((each) =>
    each.fatal ? each.message : code.slice(each.column - 1, each.endColumn - 1),
  );

describe("no-unused-result", () => {
  // What stands between « and » must be flagged, and nothing else.
  it.each([
    "«save()»;",
    "«later()»;",
    "«await later()»;",
    "«promised()»;",
    "«await promised()»;",
    "«await held»;",
    "«maybe?.save()»;",
    "«save().map(String)»;",
    "(«save()»);",
    "«save()!»;",
    "«save() as Result<unknown, unknown>»;",
    "«save`tagged`»;",
    "flag && «save()»;",
    "kept ?? «save()»;",
    "«save()» || use(1);",
    "flag ? «save()» : «later()»;",
    "«save()», «save()»;",
    "const n = («save()», 1);",
    "for («save()»; flag; «save()»);",
    "«(() => save())()»;",
    "«list.map(save)»;",
    "«await Promise.all([later(), later()])»;",
    "«new Promise<Result<1, 2>>(use)»;",
    "function f<R extends Result<1, 2>>(make: () => R) { «make()»; }",
    "void Result.gen(function* () { «yield* ok(save())»; });",
    "const a = save();",
    "kept = save();",
    "kept ??= save();",
    "await (held = later());",
    "use(save());",
    "void save();",
    "void (await later());",
    "void (flag ? save() : 1);",
    "const f = () => save();",
    "function f() { return later(); }",
    "function* f() { yield save(); }",
    "void Result.gen(function* () { yield* save(); });",
    "kept && use(1);",
    "save().match({ ok: use, err: use });",
    "save().unwrapOr(0);",
    "if (save().isOk()) use(1);",
    "const a = (use(1), save());",
    "list.push(save());",
    "list.sort();",
    "list?.sort();",
    "Object.freeze(list);",
    "await (flag ? (held = later()) : (held = later()));",
    "(kept = save()) satisfies unknown;",
    "list.forEach(save);",
    "Option.from(1);",
    "nt.ok(1);",
    'JSON.parse("1");',
    "await Promise.resolve(1);",
    "type Deep = Deep[]; declare const deep: () => Deep; deep();",
  ])("%s", (marked) => {
    expect(flagged(marked.replace(/[«»]/g, ""))).toEqual(
      Array.from(marked.matchAll(/«(.*?)»/g), ([, text]) => text),
    );
  });

  it.each([
    ["Result.fn(function* () { save(); })", "yield* save()"],
    ["Result.fn(function* () { flag && save(); })", "(yield* save())"],
    ["Result.gen(async function* () { later(); })", "yield* later()"],
    ["Result.gen(async function* () { promised(); })", "yield* await promised()"],
    ["Result.gen(async function* () { await promised(); })", "yield* await promised()"],
    ['route("GET /", { *handler() { save(); } })', "yield* save()"],
    ["Result.fn(function* () { later(); })", undefined],
    ["Result.fn(function* () { maybe?.save(); })", undefined],
    ["Result.fn(function* () { list.forEach(() => { save(); }); })", undefined],
    ["Option.gen(function* () { save(); })", undefined],
    [
      "Result.gen(async function* () { (() => (flag ? save() : promised()))(); })",
      "yield* await (() => (flag ? save() : promised()))()",
    ],
    ["use(function* () { save(); })", undefined],
  ])("in %s suggests %s", (code, text) => {
    expect(lint(`const made = ${code};`).map(({ suggestions }) => suggestions?.[0].fix.text)).toEqual([text]);
  });
});

describe("no-unwrap", () => {
  const code = `use([save().unwrap(), later().unwrapErr(), kept?.["unwrap"](), Option.from(1).unwrap, save().expect("a"), save().unwrapOr(1), { unwrap() {} }.unwrap()]);`;

  it("flags our methods alone", () =>
    expect(flagged(code)).toEqual(["unwrap", "unwrapErr", '"unwrap"', "unwrap"]));

  it("flags expect on request", () => {
    expect(flagged(code, { "upshot/no-unwrap": ["error", { expect: true }] }).at(-1)).toBe("expect");
  });
});

it("says what to set when there is no type information", () => {
  const config = [ts.configs.base, upshot.configs.recommended];
  expect(() => new Linter({ cwd: "/" }).verify(PRELUDE, config, "/no-tsconfig/program.ts")).toThrow(
    "with parserOptions.projectService",
  );
});
