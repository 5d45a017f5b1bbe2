// The project's own TypeScript reads its types as its build does, and is there already. TypeScript 7 has no compiler
// API, so version 6 stands in for it: under the name @typescript/typescript6, or inside ts-morph.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import type TsMorph from "ts-morph";
import type ts from "typescript";
import { isOlder } from "./versions.js";

export type TypeScript = typeof ts;

/** The oldest that can read upshot's types. */
const OLDEST = "5.4";

/** A compiler and its name for people, or else what is wrong and the package that cures it. */
type Found = { compiler: TypeScript; name: string } | { problem: string; cure: string };

/** Looks in these folders, and then beside this package, which npx may have put elsewhere. */
export function findTypeScript(folders: string[]): Found {
  const problems: string[] = [];
  const own = load<TypeScript>("typescript", folders, problems);
  const compiler = isUsable(own) ? own : load<TypeScript>("@typescript/typescript6", folders, []);
  if (isUsable(compiler)) return { compiler, name: `TypeScript ${compiler.version}` };
  const isOld = own !== undefined && isOlder(own.version, OLDEST);
  if (own) problems.push(`typescript ${own.version} ${isOld ? "is too old" : "has no compiler API"}`);

  const morph = load<typeof TsMorph>("ts-morph", folders, problems);
  if (morph && isUsable(morph.ts)) {
    return { compiler: compilerIn(morph), name: `TypeScript ${morph.ts.version} from ts-morph` };
  }
  if (morph) problems.push("ts-morph is too old");

  return {
    problem: `needs TypeScript ${OLDEST} to 6, or else @typescript/typescript6 or ts-morph 22 or later, but ${problems.join(", and ")}.`,
    cure: isOld ? "typescript@5" : morph ? "ts-morph@latest" : "@typescript/typescript6",
  };
}

function isUsable<Compiler extends { version: string }>(
  compiler: Compiler | undefined,
): compiler is Compiler {
  return compiler !== undefined && "createProgram" in compiler && !isOlder(compiler.version, OLDEST);
}

/** ts-morph keeps lib.es5.d.ts and its like in memory, so its compiler gets a `readFile` that finds them. */
function compilerIn(morph: typeof TsMorph): TypeScript {
  // It is the same API, declared a second time.
  const compiler = morph.ts as unknown as TypeScript;
  const memory = new morph.Project().getModuleResolutionHost();
  function readFile(path: string): string | undefined {
    const isLib = /^lib\b.*\.d\.ts$/.test(basename(path)) && !existsSync(path);
    return isLib
      ? memory.readFile(`/node_modules/typescript/lib/${basename(path)}`)
      : compiler.sys.readFile(path);
  }
  return { ...compiler, sys: { ...compiler.sys, readFile } };
}

function load<Module>(name: string, folders: string[], problems: string[]): Module | undefined {
  const require = createRequire(import.meta.url);
  let path: string;
  try {
    path = require.resolve(name, { paths: [...folders, ...(require.resolve.paths(name) ?? [])] });
  } catch {
    problems.push(`${name} is not installed`);
    return undefined;
  }
  try {
    // The caller checks what it got.
    return require(path) as Module;
  } catch (error) {
    problems.push(`${name} does not load (${String(error).replace(/^\w*Error: |\n.*/gs, "")})`);
    return undefined;
  }
}
