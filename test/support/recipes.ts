import { readFileSync } from "node:fs";

/** The blocks of a manual page whose first line is a comment with a file's name, by that name. */
export function recipesOf(page) {
  const blocks = readFileSync(`docs/${page}.md`, "utf8").matchAll(/^```\w+\n\/\/ (\S+\.\w+)\n([^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, name, code]) => [name, code]));
}
