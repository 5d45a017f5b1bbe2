// Where in a build the compiler runs: on the source, before anything else can lower its generators.
// The exception is ts-loader, which type-checks whatever it is handed. It gets the source, and its output is compiled.
import { extname } from "node:path";
import type { UnpluginBuildContext, UnpluginOptions } from "unplugin";
import { isOlderThan } from "../peers/versions.js";
import { type Skipped, transform } from "./transform.js";

const MODULE_ID = /\.(m?[jt]s|[jt]sx)(\?.*)?$/;
const PACKAGE_NAME = /["']upshot["']/;
const TS_LOADER = /[\\/]ts-loader[\\/]/;

type Compile = (code: string, file: string, context: UnpluginBuildContext) => ReturnType<typeof transform>;

export function onSource(onSkip?: (skipped: Skipped) => void): UnpluginOptions {
  let loaders: Partial<Record<string, string>> = {};
  return {
    name: "upshot",
    enforce: "pre",
    ...transformHook((code, file, context) => {
      // Even for ts-loader, skipped bodies are listed here, where their lines are the source's.
      const compiled = transform(code, file, onSkip);
      return usesTsLoader(context) ? undefined : compiled;
    }),
    // Left to itself, unplugin would go by the extension and ignore a build's `loader: { ".js": "jsx" }`.
    esbuild: {
      config({ loader = {} }) {
        loaders = loader;
      },
      // What esbuild was given as a loader is one.
      loader: (_code, id) => (loaders[extname(id)] ?? extname(id).replace(/^\.m?/, "")) as "js",
    },
  };
}

export function afterTsLoader(): UnpluginOptions {
  return {
    name: "upshot:after-ts-loader",
    enforce: "post",
    ...transformHook((code, file, context) => (usesTsLoader(context) ? transform(code, file) : undefined)),
  };
}

/** A hook for the modules that name the package. */
function transformHook(compile: Compile): Partial<UnpluginOptions> {
  function handler(this: UnpluginBuildContext, code: string, id: string): ReturnType<Compile> {
    return PACKAGE_NAME.test(code) ? compile(code, id.replace(/\?.*/, ""), this) : undefined;
  }
  if (isOlderThan("unplugin", "2.3")) {
    return { transformInclude: (id) => MODULE_ID.test(id), transform: handler };
  }
  // A native bundler applies a filter without a call into JavaScript.
  return { transform: { filter: { id: MODULE_ID, code: PACKAGE_NAME }, handler } };
}

function usesTsLoader(context: UnpluginBuildContext): boolean {
  // This much is common to webpack and Rspack, whose own types need not be installed.
  const native = context.getNativeBuildContext?.() as
    { loaderContext?: { loaders: { path: string }[] } } | undefined;
  return native?.loaderContext?.loaders.some(({ path }) => TS_LOADER.test(path)) ?? false;
}
