// A package of a workspace is imported through its build, which may be stale or missing. This reads its source instead.
import { existsSync, realpathSync } from "node:fs";
import { extname, join, relative } from "node:path";
import type { CompilerHost, CompilerOptions, ModuleResolutionCache } from "typescript";
import { ts } from "../compiler.js";
import type { Config } from "../project/config.js";
import { type Package, isInside } from "./packages.js";

/** A package, and the tsconfig that its own files are read by. */
export interface Member extends Package {
  readonly config: Config;
}

const BUILT = /^(.*?)\.(?:d\.[cm]?ts|[cm]?js)$/;
/** The folders that stand before a source's own path, as in dist/esm/. */
const OUTPUT = /^[^/]+\/((esm|cjs|es|types|src)\/)?/;

export function resolveToSources(host: CompilerHost, members: readonly Member[], home: string): void {
  const caches = new Map<CompilerOptions, ModuleResolutionCache>();

  host.resolveModuleNameLiterals = (literals, path, reference, given, source) => {
    // Another package's file has that package's `paths`.
    const owner = members.findLast(({ folder }) => isInside(folder, path));
    const options = owner && !isInside(owner.folder, home) && !reference ? owner.config.options : given;
    const cache = caches.get(options) ?? ts.createModuleResolutionCache(home, (name) => name, options);
    caches.set(options, cache);

    return literals.map((literal) => {
      const member = members.find(({ name }) => name && `${literal.text}/`.startsWith(`${name}/`));
      const fileExists = (file: string): boolean =>
        host.fileExists(file) || sourceOf(file, member) !== undefined;
      const disk = member ? { ...host, fileExists, directoryExists: () => true } : host;
      const mode = ts.getModeForUsageLocation(source, literal, options);
      const found = ts.resolveModuleName(literal.text, path, options, disk, cache, reference, mode);
      const file = found.resolvedModule && sourceOf(found.resolvedModule.resolvedFileName, member);
      return file ? { resolvedModule: { resolvedFileName: file, extension: extname(file) } } : found;
    });
  };
}

function sourceOf(built: string, member: Member | undefined): string | undefined {
  if (!member) return undefined;
  const { name, folder, config } = member;
  const link = built.slice(0, built.lastIndexOf(`/node_modules/${name}/`) + `/node_modules/${name}`.length);
  const isLinked =
    link.endsWith(`/node_modules/${name}`) && existsSync(link) && realpathSync(link) === folder;
  const path = isLinked ? join(folder, built.slice(link.length)) : built;
  const stem = isInside(folder, path) && BUILT.exec(relative(folder, path).replaceAll("\\", "/"))?.[1];
  if (!stem) return undefined;

  const roots = [config.options.rootDir ?? [], join(folder, "src"), folder].flat();
  const stems = [stem.replace(/^[^/]+\//, ""), stem.replace(OUTPUT, "")];
  return roots
    .flatMap((root) => stems.map((each) => join(root, each)))
    .flatMap((each) => [".ts", ".tsx", ".mts", ".cts"].map((ending) => each + ending))
    .find(existsSync);
}
