// Bundles src/ into dist/. The declarations come from tsc afterwards, a file for each source file.
//
// Node and bundlers take the ES modules even through `require`. The CommonJS form is for loaders that cannot, like Jest's.
import { chmodSync, writeFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { build } from "rolldown";
import manifest from "../package.json" with { type: "json" };

const ENTRY_POINTS = Object.values(manifest.exports).flatMap((target) => target.default ?? []);

/** A program pays for each file that it loads, so what entry points share of each layer is one file. */
const LAYERS = {
  errors: /src[\\/]errors[\\/]/,
  core: /src[\\/](core|async|serialize|schema)[\\/]/,
  lifecycle: /src[\\/]lifecycle[\\/]/,
  "http/response": /src[\\/]http[\\/]response[\\/]/,
  "http/routes": /src[\\/]http[\\/]/,
};

/** Builds some files that are loaded by their paths, such as "dist/http/index.js", and all that they import. */
function bundle(files, output, transform) {
  const names = files.map((file) => /dist\/(.*)\.js$/.exec(file)[1]);
  const groups = Object.entries(LAYERS).map(([name, test]) => ({ name, test, minShareCount: 2 }));
  return build({
    input: Object.fromEntries(names.map((name) => [name, resolve(`src/${name}.ts`)])),
    // Peers, and Node's own modules.
    external: (id) => !id.startsWith(".") && !isAbsolute(id),
    platform: "neutral",
    transform,
    output: {
      codeSplitting: { groups },
      chunkFileNames: ({ name }) => (name in LAYERS ? "[name]/shared.js" : "shared/[name].js"),
      minifyInternalExports: false,
      // Editors read the docs from the declarations. The annotations let users' bundlers drop what is not used.
      comments: { annotation: true, jsdoc: false },
      // The package has src/, which the maps point to.
      sourcemap: true,
      sourcemapExcludeSources: true,
      ...output,
    },
  });
}

const command = manifest.bin.upshot;
await bundle([...ENTRY_POINTS, command, "dist/node/worker.js"], {
  format: "esm",
  dir: "dist",
  cleanDir: true,
});
chmodSync(command, 0o755);

const codecs = resolve("scripts/jsdom-codecs.js");
await bundle(
  // The tests load the last one as a second copy's part in a shutdown.
  [...ENTRY_POINTS, "dist/lifecycle/draining.js"],
  { format: "cjs", dir: "dist/cjs", exports: "named", strict: true, esModule: true },
  {
    inject: { TextDecoder: [codecs, "TextDecoder"], TextEncoder: [codecs, "TextEncoder"] },
    // Packages are looked up from this URL, and ours finds itself only from outside dist/cjs/, which has no name.
    define: { "import.meta.url": 'require("node:url").pathToFileURL(__dirname + "/../../index.js").href' },
  },
);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
