import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { compileAll } from "../support/compile.js";
import { MISTAKES, PRELUDE } from "../support/core-mistakes.js";

let messages;
beforeAll(() => {
  messages = compileAll(Object.fromEntries(MISTAKES.map(([code], index) => [index, PRELUDE + code])));
});

it.each(MISTAKES.map((each, index) => [...each, index]))("%s says: %s", (_code, words, index) =>
  expect(messages[index]).toEqual([expect.stringContaining(words)]),
);

it("names no type of ours that is neither exported nor explained in the manual", () => {
  const wordsOf = (text) => new Set(text.match(/\w+/g));
  const api = readFileSync("api/upshot.api.md", "utf8");
  const ours = new Set(Array.from(api.matchAll(/^(?:type|interface|class) (\w+)/gm), ([, name]) => name));
  const known = wordsOf(
    readFileSync("src/index.ts", "utf8") + readFileSync("docs/types.md", "utf8").match(/`.*?`/g),
  );
  // Only what stands between quotes is a type.
  const named = [...wordsOf(Object.values(messages).join("\n").match(/'.*?'/g).join())].filter((word) =>
    ours.has(word),
  );
  expect(named).toContain("AnyResult");
  expect(named.filter((name) => !known.has(name))).toEqual([]);
});
