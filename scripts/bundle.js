// Bundles src/ into dist/. The declarations come from tsc afterwards, a file for each source file.
//
// Node and bundlers take the ES modules even through `require`. The CommonJS form is for loaders that cannot, like Jest's.
import { chmodSync, writeFileSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { build } from "rolldown";
import manifest from "../package.json" with { type: "json" };

const ENTRY_POINTS = Object.values(manifest.exports).filter((target) => target.default);

/** A program pays for each file that it loads, so what entry points share of each layer is one file. */
const LAYERS = {
  errors: /src[\\/]errors[\\/]/,
  core: /src[\\/](core|async|serialize|schema)[\\/]/,
  lifecycle: /src[\\/]lifecycle[\\/]/,
  http: /src[\\/]http[\\/]/,
  routes: /src[\\/]routes[\\/]/,
};

/** "dist/node/index.js" and "dist/cjs/node/index.js" both have the name "node/index". */
const nameOf = (file) => /dist\/(?:cjs\/)?(.*)\.js$/.exec(file)[1];

/** A file that is loaded by its path, with its source, which lies in src/ where its ES module does in dist/. */
const entry = (file, esModule = file) => [nameOf(file), resolve(`src/${nameOf(esModule)}.ts`)];

function bundle(entries, output, transform) {
  const groups = Object.entries(LAYERS).map(([name, test]) => ({ name, test, minShareCount: 2 }));
  return build({
    input: Object.fromEntries(entries),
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
await bundle(
  [...ENTRY_POINTS.map((target) => entry(target.default)), entry(command), entry("dist/node/worker.js")],
  {
    format: "esm",
    dir: "dist",
    cleanDir: true,
  },
);
chmodSync(command, 0o755);

const codecs = resolve("scripts/jsdom-codecs.js");
await bundle(
  // The tests load the last one as a second copy's part in a shutdown.
  [
    ...ENTRY_POINTS.map((target) => entry(target.require.default, target.default)),
    entry("dist/lifecycle/draining.js"),
  ],
  { format: "cjs", dir: "dist/cjs", exports: "named", strict: true, esModule: true },
  {
    inject: { TextDecoder: [codecs, "TextDecoder"], TextEncoder: [codecs, "TextEncoder"] },
    // Packages are looked up from this URL, and ours finds itself only from outside dist/cjs/, which has no name.
    define: { "import.meta.url": 'require("node:url").pathToFileURL(__dirname + "/../../index.js").href' },
  },
);
writeFileSync("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
