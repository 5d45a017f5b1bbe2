import { readFileSync, readdirSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { transformerTwoslash } from "@shikijs/vitepress-twoslash";
import { slug } from "github-slugger";
import ts from "typescript";
import { defineConfig } from "vitepress";

// It must not end in a slash, or Twoslash shows no compile error.
const repository = resolve(fileURLToPath(import.meta.url), "../../..");

/** The front page's list of contents is the sidebar too, so the two cannot differ. */
const manual = Array.from(
  readFileSync(`${repository}/docs/index.md`, "utf8").matchAll(/^- \*\*(.+):\*\*(.+)/gm),
  ([, text, links]) => ({
    text,
    items: Array.from(links.matchAll(/\[(.+?)\]\((.+?)\.md\)/g), ([, text, page]) => ({
      text,
      link: `/${page}`,
    })),
  }),
);

const reference = {
  text: "API reference",
  items: readdirSync(`${repository}/site/pages/api`)
    .filter((name) => name.startsWith("upshot"))
    .map((name) => name.replace(".md", ""))
    .sort()
    .map((page) => ({ text: page.replace(".", "/"), link: `/api/${page}` })),
};

/** The hover of a whole Hono app or Zod schema runs to pages, which nobody reads and everybody would download. */
const LONGEST_HOVER = 700;

const twoslash = transformerTwoslash({
  // The examples import `upshot` and its peers as a file in the repository does.
  twoslashOptions: {
    tsModule: ts,
    vfsRoot: repository,
    compilerOptions: {
      strict: true,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.NodeNext,
      moduleResolution: ts.ModuleResolutionKind.NodeNext,
      types: ["node"],
    },
    filterNode: (node) => node.type !== "hover" || node.text.length <= LONGEST_HOVER,
  },
  processHoverDocs: (docs) => docs.split("\n\n")[0],
});

export default defineConfig({
  title: "upshot",
  description: "Rust's error handling for TypeScript",
  head: [["link", { rel: "icon", href: "data:," }]],
  srcDir: "pages",
  srcExclude: ["public/**"],
  outDir: "dist",
  // Headings get the anchors that they have on GitHub, so one link serves both.
  markdown: {
    anchor: { slugify: (heading) => slug(heading) },
    codeTransformers: [twoslash],
    languages: ["js", "ts"],
  },
  themeConfig: {
    nav: [
      { text: "Tutorial", link: "/tutorial" },
      { text: "API reference", link: "/api/upshot" },
      { text: "llms.txt", link: "/llms.txt", target: "_blank" },
    ],
    sidebar: [...manual, reference],
    outline: [2, 3],
    search: {
      provider: "local",
      options: {
        // The detailed view would load the page of each hit, with all its hovers, before it shows any.
        disableDetailedView: true,
        miniSearch: {
          searchOptions: { combineWith: "AND", boostDocument: (id) => (id.includes("/api/") ? 0.3 : 1) },
        },
        // The index has the code as it is shown, without the hovers or the hidden lines.
        _render: (page, env, md) =>
          md.render(page.replace(/ twoslash\n(?:(?:(?!```)[^])*\/\/ ---cut---\n)?/g, "\n"), env),
      },
    },
  },
});
