// A TypeDoc plugin that fits the API reference to the site.
import { Converter } from "typedoc";
import { MarkdownPageEvent } from "typedoc-plugin-markdown";
import manifest from "../package.json" with { type: "json" };

/** Each module is named as it is imported: src/hosts/hono/index.ts is upshot/hono. */
const names = new Map(
  Object.entries(manifest.exports)
    .filter(([, target]) => target.default)
    .map(([path, target]) => [
      target.default.replace(/^\.\/dist\/|(\/index)?\.js$/g, ""),
      `upshot${path.slice(1)}`,
    ]),
);

/** These sections only repeat the signature above them. */
const REPEATS =
  /^#+ (Type Parameters|Parameters|Returns|Inherited from|Overrides)\n[^]*?(?=^#|^\*\*\*$|(?![^]))/gm;
const EMPTY_HEADINGS = /^#+ (Call Signature|Type Declaration|Example)\n/gm;

export function load(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) module.name = names.get(module.name);
  });
  app.renderer.on(MarkdownPageEvent.END, (page) => {
    page.contents = page.contents.replace(REPEATS, "").replace(EMPTY_HEADINGS, "");
  });
}
