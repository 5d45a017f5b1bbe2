// What a program pays for what it imports, in bytes, minified and gzipped, without its peers.
// CI runs this, since a size does not depend on the machine.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { verdict } from "./support.js";

async function measure(imports) {
  const contents = Object.entries(imports)
    .map(([entry, names]) => `export { ${names} } from "${entry}";`)
    .join(" ");
  const options = { bundle: true, minify: true, format: "esm", external: ["hono"], write: false };
  const { outputFiles } = await build({ stdin: { contents, resolveDir: "." }, ...options });
  const { length } = gzipSync(outputFiles[0].contents, { level: 9 });
  return { length, text: `${contents} ${length} bytes` };
}

for (const [imports, limit] of [
  [{ upshot: "ok, err, Result, AsyncResult, defineError, matchError" }, 6400],
  [{ upshot: "ok, err" }, 3200],
  [{ "upshot/hono": "handle" }, 17_900],
  [{ "upshot/hono": "mount", "upshot/http": "route" }, 38_000],
  [{ "upshot/client": "createClient" }, 6500],
]) {
  const { length, text } = await measure(imports);
  verdict(`${text}, at most ${limit}`, length <= limit);
}

for (const imports of [
  { neverthrow: "ok, err, Result, ResultAsync, safeTry" },
  { "better-result": "Result, TaggedError, matchError" },
]) {
  console.log(`peer   ${(await measure(imports)).text}`);
}
