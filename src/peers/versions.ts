import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

export function isOlder(version: string, other: string): boolean {
  return version.localeCompare(other, "en", { numeric: true }) < 0;
}

export function isOlderThan(name: string, version: string): boolean {
  const found = versionOf(name);
  return found !== undefined && isOlder(found, version);
}

/** Not every peer exports its manifest, so it is looked for on disk. Where it cannot be found, the build goes on. */
export function versionOf(name: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
  // Every manifest has a version.
  return manifest && (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}
