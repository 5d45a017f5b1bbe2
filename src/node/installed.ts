// What a worker pool needs from the disk. This code may run from a bundle, which has none of it beside it.
import nodeModule from "node:module";
import { dirname, join } from "node:path";
import { Panic } from "../errors/panic.js";

/** A bundler's CommonJS output has none. */
const ownUrl: string | undefined = import.meta.url;

/** On first use, so that `runMain` and `gracefulShutdown` work without it. */
export function loadPiscina(moduleUrl: string): typeof import("piscina").Piscina {
  const { require, path } = resolve(
    "piscina",
    moduleUrl,
    "workerPool needs the package piscina: npm install piscina",
  );
  // `require` is untyped.
  return (require(path) as typeof import("piscina")).Piscina;
}

/** The file that each thread starts from. */
export function findWorkerFile(moduleUrl: string): string {
  const cure =
    "workerPool starts its threads from a file of upshot, which a bundle leaves out: install upshot where the bundle runs";
  const { path } = resolve("upshot/package.json", moduleUrl, cure);
  return join(dirname(path), "dist", "node", "worker.js");
}

/** Looks in the node_modules above this code, above the pool's module, and above the program. */
function resolve(name: string, moduleUrl: string, cure: string): { require: NodeJS.Require; path: string } {
  // Not a named import, which webpack would replace with a `require` of its own.
  const createRequire = Reflect.get(nodeModule, "createRequire");
  const failures: unknown[] = [];
  for (const base of [ownUrl, moduleUrl, process.argv[1]]) {
    if (!base) continue;
    try {
      const require = createRequire(base);
      return { require, path: require.resolve(name) };
    } catch (failure) {
      failures.push(failure);
    }
  }
  throw new Panic(cure, { cause: failures[0] });
}
