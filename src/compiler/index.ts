import { extname } from "node:path";
import { createUnplugin } from "unplugin";
import { transform } from "./transform.js";

/** A body that was left as it is. It still runs, as a generator. */
export interface Skipped {
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}

export interface CompilerOptions {
  /** Called for each body that is left as a generator, with the reason. */
  readonly onSkip?: (skipped: Skipped) => void;
}

/** Unplugin's own type would need every bundler's types installed; these shapes fit each bundler's plugin list. */
export interface Compiler {
  vite(options?: CompilerOptions): { name: string };
  rollup(options?: CompilerOptions): { name: string };
  rolldown(options?: CompilerOptions): { name: string };
  esbuild(options?: CompilerOptions): { name: string; setup(build: unknown): void | Promise<void> };
  webpack(options?: CompilerOptions): { apply(compiler: unknown): void };
  rspack(options?: CompilerOptions): { apply(compiler: unknown): void };
}

/**
 * A bundler plugin that rewrites the bodies of `Result.fn`, `Result.gen`, `Option.fn` and `Option.gen` into plain
 * functions with early returns.
 *
 * @example
 * import upshot from "upshot/compiler";
 *
 * export default { plugins: [upshot.vite()] };
 */
const compiler: Compiler = createUnplugin<CompilerOptions | undefined, false>((options) => {
  let loaders: Partial<Record<string, string>> = {};
  return {
    name: "upshot",
    enforce: "pre",
    transform: {
      filter: { id: /\.(m?[jt]s|[jt]sx)(\?.*)?$/, code: /["']upshot["']/ },
      handler: (code, id) => transform(code, id.replace(/\?.*/, ""), options?.onSkip),
    },
    // Left to itself, unplugin would go by the extension and ignore a build's `loader: { ".js": "jsx" }`.
    esbuild: {
      config: ({ loader = {} }) => void (loaders = loader),
      // What esbuild was given as a loader is one.
      loader: (_code, id) => (loaders[extname(id)] ?? extname(id).replace(/^\.m?/, "")) as "js",
    },
  };
});

export default compiler;
