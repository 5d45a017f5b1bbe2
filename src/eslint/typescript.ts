import { createRequire } from "node:module";
import type ts from "typescript";

export type TypeScript = typeof ts;

/** TypeScript 7 has no `createProgram`. The second package is version 6, under a name that can stand beside it. */
const PACKAGES = ["typescript", "@typescript/typescript6"];

/** The compiler that a project has installed, or else the one beside this package. */
export function loadTypeScript(tsconfig: string): TypeScript {
  for (const from of [tsconfig, import.meta.url]) {
    for (const name of PACKAGES) {
      const found = load(name, from);
      // What has this function is the compiler.
      if (found?.createProgram) return found as TypeScript;
    }
  }
  throw new Error(
    `upshot/eslint needs TypeScript 5.4 to 6 to read ${tsconfig}. ` +
      "Beside TypeScript 7, or with none: npm install --save-dev @typescript/typescript6",
  );
}

function load(name: string, from: string): Partial<TypeScript> | undefined {
  const require = createRequire(from);
  try {
    require.resolve(name);
  } catch {
    return undefined;
  }
  // `require` is untyped.
  return require(name) as Partial<TypeScript>;
}
