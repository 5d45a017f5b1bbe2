// Gives each entry point of dist/cjs/ its declarations.
//
// Only an entry point's own file is repeated. It points at the ES modules' declarations, so both forms have the same
// types, while a peer that it names is read in the form that the user's file gets.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import manifest from "../package.json" with { type: "json" };

const HEADING =
  "// @ts-nocheck: node16 objects to naming an ES module here, though only its types are read.\n";

function writeTwin(original, twin) {
  const fromTwin = (file) => posix.relative(posix.dirname(twin), file);
  const text = readFileSync(original, "utf8")
    .replace(/^\/\/# sourceMappingURL=.*/m, "")
    .replace(/(?<=from "|import\(")\.[^"]*/g, (path) => fromTwin(posix.join(posix.dirname(original), path)));
  // TypeScript reads this form for a referenced project under `bundler`, and then names types by the other one.
  const namesPeer = /from "[^.]/.test(text);
  const link = namesPeer ? "" : `import "${fromTwin(original).replace(/\.d\.ts$/, ".js")}";\n`;
  writeFileSync(twin, HEADING + text + link);
}

for (const target of Object.values(manifest.exports)) {
  if (target.types) writeTwin(target.types, target.require.types);
}
