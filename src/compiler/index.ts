import { createUnplugin } from "unplugin";
import { afterTsLoader, onSource } from "./passes.js";
import { checkPeers } from "./peers.js";
import type { Skipped } from "./transform.js";

export type { Skipped };

export interface CompilerOptions {
  /** Called for each generator function that is left as it is, with the reason. */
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
 * A bundler plugin that rewrites the generator functions of `Result.fn`, `Result.gen`, `Option.fn` and `Option.gen` into plain
 * functions with early returns.
 *
 * @example
 * import upshot from "upshot/compiler";
 *
 * export default { plugins: [upshot.vite()] };
 */
const compiler: Compiler = createUnplugin<CompilerOptions | undefined, false>(
  ({ onSkip } = {}, { framework }) => {
    checkPeers();
    if (framework !== "webpack" && framework !== "rspack") return onSource(onSkip);
    // A bundler that has loaders still gets one plugin from unplugin, however many it is given.
    return [onSource(onSkip), afterTsLoader()] as never;
  },
);

export default compiler;
