// The project's own TypeScript reads its types as its build does, and is there already. TypeScript 7 has no
// compiler API, so the copy inside ts-morph stands in for it.
import { createRequire } from "node:module";
import { basename } from "node:path";
import type TsMorph from "ts-morph";
import type TypeScript from "typescript";
import { Refusal, reasonOf } from "./refusal.js";
import { command, managerOf } from "./workspace/manager.js";
import { packageFolderOf, workspaceAround } from "./workspace/packages.js";

/** The oldest that can read upshot's types. */
const OLDEST = "5.4";

/** The compiler API, once `loadCompiler` has chosen it. */
export let ts: typeof TypeScript;

/** The text of a file such as lib.es5.d.ts, for a compiler that does not keep those on disk. */
export let readBundledLib: (path: string) => string | undefined;

/** Chooses the compiler for the project in `folder`, and gives its name. */
export function loadCompiler(folder: string): string {
  const problems: string[] = [];
  const folders = [folder, ...(workspaceAround(folder)?.members.map((member) => member.folder) ?? [])];

  const own = load<typeof TypeScript>("typescript", folders, problems);
  if (own && "createProgram" in own && !isOld(own)) {
    ts = own;
    readBundledLib = () => undefined;
    return `TypeScript ${ts.version}`;
  }
  if (own) problems.push(`typescript ${own.version} ${isOld(own) ? "is too old" : "has no compiler API"}`);

  const morph = load<typeof TsMorph>("ts-morph", folders, problems);
  if (morph?.ts && !isOld(morph.ts)) {
    const host = new morph.Project().getModuleResolutionHost();
    // It is the same API, declared a second time.
    ts = morph.ts as unknown as typeof TypeScript;
    readBundledLib = (path) => host.readFile(`/node_modules/typescript/lib/${basename(path)}`);
    return `TypeScript ${ts.version} from ts-morph`;
  }
  if (morph) problems.push("ts-morph is too old");

  // Only npm can install without saving.
  const [dev, passing] = managerOf(folder) === "npm" ? ["--save-dev", "--no-save"] : ["-D", "-D"];
  const cure = own && isOld(own) ? `${dev} typescript@5` : `${passing} ts-morph@latest`;
  throw new Refusal(
    `The command needs TypeScript ${OLDEST} to 6, or ts-morph 22 or later, but ${problems.join(", and ")}.\n` +
      `Run this, and try again: ${command("add", cure, packageFolderOf(folder) ?? folder)}`,
  );
}

/** Looks in these folders, and then beside this package, which npx may have put elsewhere. */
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
    problems.push(`${name} does not load (${reasonOf(error).split("\n")[0]})`);
    return undefined;
  }
}

function isOld({ version }: { version: string }): boolean {
  return OLDEST.localeCompare(version, "en", { numeric: true }) > 0;
}
