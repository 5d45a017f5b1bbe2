// TypeScript 7 words its messages by itself. The same mistakes are pinned for 6 beside the unit tests.
import { beforeAll, expect, it } from "vitest";
import * as core from "../support/core-mistakes.js";
import { MISTAKES, PRELUDE, SHOWN } from "../support/mistakes.js";
import { exec, project, write } from "../support/packed.js";

let messages;

beforeAll(() => {
  const folder = project("typescript@7", "zod@4");
  const sources = [
    ...MISTAKES.map(([code]) => PRELUDE + code),
    ...core.MISTAKES.map(([code]) => core.PRELUDE + code),
  ];
  const files = Object.fromEntries(sources.map((source, index) => [`${index}.ts`, source]));
  write(folder, files);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--pretty", "false"];
  const { output } = exec(
    process.execPath,
    ["node_modules/typescript/bin/tsc", ...flags, ...Object.keys(files)],
    folder,
  );
  messages = Array.from(
    output.matchAll(/^(\d+)\.ts\S+ error TS\d+: (.*(?:\n .*)*)/gm),
    ([, index, text]) => ({ index: Number(index), text }),
  );
});

it.each(MISTAKES.map(([code, words, count = 1], index) => [words, code, count, index]))(
  "begins by saying %s of %s",
  (words, _code, count, index) => {
    const own = messages.filter((each) => each.index === index);
    expect(own[0]?.text.slice(0, SHOWN)).toContain(words);
    expect(own).toHaveLength(count);
  },
);

it.each(core.MISTAKES.map((each, index) => [...each, MISTAKES.length + index]))(
  "%s says: %s",
  (_code, words, index) =>
    expect(messages.filter((each) => each.index === index)).toMatchObject([
      { text: expect.stringContaining(words) },
    ]),
);
