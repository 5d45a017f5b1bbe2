import { resolve } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { expect, it } from "vitest";

const PRELUDE = `import { AsyncResult, Result, ensure } from "upshot";
declare const later: AsyncResult<boolean, "no">, now: Result<boolean, "no">, either: typeof later | typeof now, maybe: typeof later | undefined;
declare const list: (typeof later)[], flag: boolean, use: (value: unknown) => void, assert: (value: unknown) => void, other: { isOk(): Promise<boolean> };
`;

const config = [ts.configs.base, upshot.configs.recommended, { rules: { "upshot/no-unwrap": "off" } }];
const lint = (code) =>
  new Linter().verify(PRELUDE + code, config, resolve("test/eslint/fixtures/program.ts"));

// What stands between « and » must be flagged, and nothing else.
it.each([
  "if (!«later.isErr()») use(1);",
  "if («later.isOk()») use(1);",
  'if («later["isOk"]()») use(1);',
  "while («later.isOkAnd(Boolean)») use(1);",
  "do use(1); while («later.map(String).isErrAnd(Boolean)»);",
  "for (; «later.unwrapOr(false)»; ) use(1);",
  "use(«later.match({ ok: () => true, err: () => false })» ? 1 : 2);",
  "use(«later.mapOr(false, Boolean)» && 1);",
  "if (flag || «later.isErr()») use(1);",
  "if (flag ? «later.isOk()» : «later.isErr()») use(1);",
  "if («later.isOk()»! as unknown) use(1);",
  "if («maybe?.isErr()» ?? false) use(1);",
  "if («either.isErr()» === false) use(1);",
  "switch («either.isOk()») {}",
  "use(Boolean(«later.isOk()»));",
  "assert(«later.isOk()»);",
  "const failed = later.isErr(); if (!«failed») use(failed);",
  "const failed = either.isErr(); const again = failed; if («again») use(1);",
  "use(list.filter((each) => «each.isOk()»));",
  "use(list.every(async function (each) { return flag && «each.isOk()»; }));",
  "function f<R extends typeof later>(each: R) { return !«each.isErr()»; }",
  "if (!(await later.isErr())) use(1);",
  "if ((await later).isOk() && now.isOk()) use(1);",
  "if (await (flag && later.isOk())) use(1);",
  "if (await (maybe?.isOk() ?? false)) use(1);",
  "if (other.isOk()) use(1);",
  "if (maybe?.map(String)) use(1);",
  "use(later.isOk());",
  "use(list.map((each) => each.isOk()));",
  "use({ filter: use }.filter(() => later.isOk()));",
  "const asked = maybe?.isOk(); if (asked) use(await asked);",
  "let asked: unknown = later.isOk(); asked = await asked; if (asked) use(1);",
  "var again = flag ? again : later.isOk();",
])("%s", (marked) => {
  const code = marked.replace(/[«»]/g, "");
  expect(lint(code).map((each) => [each.ruleId, code.slice(each.column - 1, each.endColumn - 1)])).toEqual(
    Array.from(marked.matchAll(/«(.*?)»/g), ([, text]) => ["upshot/no-unawaited-check", text]),
  );
});

it("suggests await only where it can be written, and helps", () => {
  const [inAsync, inSync, inFilter] = lint(
    "async function f() { if (!later.isErr()) use(() => !later.isOk()); list.filter(async (each) => each.isOk()); }",
  );
  expect(inAsync.suggestions.map(({ fix }) => fix.text)).toEqual(["await "]);
  expect([inSync.suggestions, inFilter.suggestions]).toEqual([undefined, undefined]);
});
