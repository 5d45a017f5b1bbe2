import { resolve } from "node:path";
import { Linter } from "eslint";
import ts from "typescript-eslint";
import upshot from "upshot/eslint";
import { expect, it } from "vitest";

const PRELUDE = `import { Context, type Result, defineError, errorFamily, retry } from "upshot";
class StoreError extends errorFamily("StoreError") {} class Busy extends defineError("Busy", { family: StoreError }) {} class Gone extends defineError("Gone") {}
declare const mixed: Gone | Busy | Context<Busy>, deep: Gone | Context<Context<Gone>>, plain: Gone | Busy, native: Context<RangeError>, anything: Gone | Context<unknown>;
declare const load: () => Result<1, Busy>, use: (value: unknown) => void, tags: string[], maybe: typeof mixed | undefined, family: Context<StoreError>;
`;

const lint = (code) =>
  new Linter().verify(
    PRELUDE + code,
    [ts.configs.base, upshot.configs.recommended],
    resolve("test/eslint/fixtures/program.ts"),
  );

// What stands between « and » must be flagged, and nothing else.
it.each([
  'use(«mixed._tag» === "Busy");',
  'use("Busy" != «mixed["_tag"]»);',
  'use(«maybe?._tag» === "Busy");',
  'use(«deep._tag» === "Gone");',
  'use(«anything._tag» === "Gone");',
  'switch («mixed._tag») { case "Busy": use(1); }',
  "use(tags.includes(«mixed._tag»));",
  'const { _tag } = mixed; use(«_tag» === "Busy");',
  'use([mixed].filter(({ _tag: tag }) => «tag» === "Busy"));',
  "use(«mixed instanceof Busy»);",
  "use(«mixed instanceof StoreError»);",
  "use(«family instanceof Busy»);",
  "use(«native instanceof RangeError»);",
  "use(«anything instanceof Gone»);",
  'function f<E>(error: Gone | Context<E>) { return «error._tag» === "Gone"; }',
  'use(retry(() => (tags[0] ? load() : load().context("a")), { attempts: 2, when: (e) => «e._tag» === "Busy" }));',
  'use(retry(() => (tags[0] ? load() : load().note("a")), { attempts: 2, when: (e) => e._tag === "Busy" }));',
  'use(plain._tag === "Busy" || plain instanceof Gone);',
  'use(mixed._tag === "Gone");',
  "use(mixed instanceof Gone);",
  "use(mixed instanceof RangeError);",
  "use(mixed instanceof Error);",
  "use(mixed instanceof Context);",
  'use(mixed._tag !== "Context" && mixed._tag === "Busy");',
  'switch (mixed._tag) { case "Busy": case "Context": use(1); }',
  "use(mixed._tag);",
])("%s", (marked) => {
  const code = marked.replace(/[«»]/g, "");
  expect(lint(code).map((each) => [each.ruleId, code.slice(each.column - 1, each.endColumn - 1)])).toEqual(
    Array.from(marked.matchAll(/«(.*?)»/g), ([, text]) => ["upshot/no-wrapped-check", text]),
  );
});

it("names the cures", () => {
  expect(lint("use(mixed instanceof Busy);")[0].message).toMatch(/`note`.*`matchError`/);
});
