// Finishes dist/ after tsc: drops what has no source, and adds the CommonJS form in dist/cjs/.
//
// Node and bundlers take the ES modules even through `require`. The CommonJS form is for loaders that cannot, like Jest's.
import { chmodSync, existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { build, transform } from "esbuild";

import manifest from "../package.json" with { type: "json" };

const entries = Object.values(manifest.exports).filter((target) => target.types);
const twinOf = (file) => posix.join("dist/cjs", posix.relative("dist", file));
const pathTo = (file, from) => posix.relative(posix.dirname(from), file);
const textOf = (file) => readFileSync(file, "utf8").replace(/^\/\/# sourceMappingURL=.*/m, "");

function write(file, text) {
  mkdirSync(posix.dirname(file), { recursive: true });
  writeFileSync(file, text);
}

/** tsc never deletes, and what a removed source file left behind would be packed. */
function removeOrphans() {
  for (const name of readdirSync("dist", { recursive: true })) {
    const stem = /^(.*?)\.(js|d\.ts)(\.map)?$/.exec(name)?.[1];
    if (stem && !existsSync(`src/${stem}.ts`)) rmSync(`dist/${name}`);
  }
}

/** Every module that an entry point imports. The command and the worker's file are not among them. */
async function importedModules() {
  const { metafile } = await build({
    entryPoints: entries.map((target) => target.default),
    bundle: true,
    packages: "external",
    format: "esm",
    outdir: "dist",
    write: false,
    metafile: true,
    logLevel: "error",
  });
  return Object.keys(metafile.inputs);
}

/** Defines what a module uses and CommonJS, or Jest's jsdom, lacks. */
function prelude(file, code) {
  const original = `require("node:path").join(__dirname, "${pathTo(file, twinOf(file))}")`;
  // A `require` of node:util would stop a bundler that takes this form for a browser.
  const codec = (name) => `globalThis.${name} ?? globalThis.process?.getBuiltinModule?.("node:util").${name}`;
  const values = {
    // It stays the ES module's URL, so that a file found from it, such as the worker's, is one that exists.
    $moduleUrl: `require("node:url").pathToFileURL(${original}).href`,
    TextDecoder: codec("TextDecoder"),
    TextEncoder: codec("TextEncoder"),
  };
  return Object.entries(values)
    .filter(([name]) => code.includes(name))
    .map(([name, value]) => `const ${name} = ${value};`);
}

async function writeModule(file) {
  const twin = twinOf(file);
  const { code } = await transform(textOf(file), {
    sourcefile: file,
    format: "cjs",
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "$moduleUrl" },
    logOverride: { "empty-import-meta": "error" },
  });
  // Are the Types Wrong takes any assignment to `module.exports` for a callable default export, so `exports` is filled.
  const body = code.replace(
    /^module\.exports = (.*);$/m,
    "Object.defineProperties(exports, Object.getOwnPropertyDescriptors($1));",
  );
  write(twin, ['"use strict";', ...prelude(file, code), body].join("\n"));
}

/**
 * Only an entry point's own file is repeated. It points at the ES modules' declarations, so both forms have the same
 * types, while a peer that it names is read in the form that the user's file gets.
 */
function writeDeclarations(file) {
  const twin = twinOf(file);
  const text = textOf(file).replace(/(?<=from "|import\(")\.[^"]*/g, (path) =>
    pathTo(posix.join(posix.dirname(file), path), twin),
  );
  // TypeScript reads this form for a referenced project under `bundler`, and then names types by the other one.
  const namesPeer = /from "[^.]/.test(text);
  const original = namesPeer ? "" : `import "${pathTo(file, twin).replace(/\.d\.ts$/, ".js")}";\n`;
  write(
    twin,
    `// @ts-nocheck: node16 objects to naming an ES module here, though only its types are read.\n${text}${original}`,
  );
}

/** Without this library, which a target below ES2018 lacks, an async `?` body would silently be typed as `never`. */
function requireAsyncGenerators(file) {
  const reference = '/// <reference lib="es2018.asyncgenerator" />\n';
  const text = readFileSync(file, "utf8");
  if (text.startsWith(reference)) return;
  write(file, reference + text);
  // Each semicolon in a source map is one line.
  write(`${file}.map`, readFileSync(`${file}.map`, "utf8").replace('"mappings":"', "$&;"));
}

rmSync("dist/cjs", { recursive: true, force: true });
removeOrphans();
write("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
await Promise.all((await importedModules()).map(writeModule));
for (const { types } of entries) {
  requireAsyncGenerators(types);
  writeDeclarations(types);
}
for (const command of Object.values(manifest.bin).filter(existsSync)) chmodSync(command, 0o755);
