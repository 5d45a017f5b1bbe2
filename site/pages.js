// Copies the manual into pages/, with what Twoslash needs. The files in docs/ stay plain Markdown.
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";

/** A page's blocks as test/docs.test.ts reads them. An `mts` block needs packages that are not installed, so it has no hovers. */
function withTwoslash(page) {
  let earlier = "";
  return page
    .replace(/(<!-- continues -->\n\n)?```ts\n([^]*?)```/g, (_block, continues, code) => {
      const hidden = continues ? `${earlier}// ---cut---\n` : "";
      earlier = (continues ? earlier : "") + code;
      // A plain file shows a compile error as a comment. The site shows the compiler's own message.
      const shown = code.replace(/^ *\/\/ @ts-expect-error.*\n( *\/\/ .*\n)*/gm, "");
      const allowance = shown === code ? "" : "// @noErrorValidation\n";
      return `\`\`\`ts twoslash\n${allowance}${hidden}${shown}\`\`\``;
    })
    .replaceAll("```mts", "```ts");
}

rmSync("pages", { recursive: true, force: true });
mkdirSync("pages/public/docs", { recursive: true });
for (const name of readdirSync("../docs")) {
  if (name.endsWith(".svg")) cpSync(`../docs/${name}`, `pages/${name}`);
  if (name.endsWith(".md")) {
    writeFileSync(`pages/${name}`, withTwoslash(readFileSync(`../docs/${name}`, "utf8")));
  }
}
// llms.txt links to the plain pages.
cpSync("../llms.txt", "pages/public/llms.txt");
cpSync("../docs", "pages/public/docs", { recursive: true });
