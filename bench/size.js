// What a program pays for what it imports, in bytes, minified and gzipped.
// CI runs this, since a size does not depend on the machine.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { verdict } from "./support.js";

for (const [names, limit] of [
  ["{ ok, err }", 2750],
  ["{ ok, err, Result, defineError, matchError }", 4350],
]) {
  const stdin = { contents: `export ${names} from "upshot"`, resolveDir: "." };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: "esm", write: false });
  const { length } = gzipSync(outputFiles[0].contents, { level: 9 });
  verdict(`export ${names}: ${length} bytes, at most ${limit}`, length <= limit);
}
