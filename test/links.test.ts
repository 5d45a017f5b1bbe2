// The manual is read in a clone, in node_modules and as a site, so a link may lead only to what all three have.
import { readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

const manual = readdirSync("docs")
  .filter((name) => /\.(md|svg)$/.test(name))
  .map((name) => `docs/${name}`);
const packed = ["README.md", "llms.txt", "LICENSE", ...manual];

const proseOf = (path) => readFileSync(path, "utf8").replace(/^```[^]*?^```/gm, "");

/** As GitHub makes them, and so the site. */
const anchorsOf = (path) =>
  Array.from(proseOf(path).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

function deadLinksOf(path, reachable) {
  const links = Array.from(proseOf(path).matchAll(/\]\((?!http)([^)]+)/g), ([, link]) => link);
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    const target = file ? join(dirname(path), file) : path;
    return !reachable.includes(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}

it.each(manual.filter((path) => path.endsWith(".md")))(
  "%s links only to the manual's pages and headings",
  (path) => expect(deadLinksOf(path, manual)).toEqual([]),
);

it.each(["README.md", "llms.txt", "CONTRIBUTING.md"])("%s links only to what is packed", (path) =>
  expect(deadLinksOf(path, packed)).toEqual([]),
);
