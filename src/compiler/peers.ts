// Any version of a peer may be installed, so the plugin checks the ones that it finds.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

/** The oldest version of each that the tests build with. */
const OLDEST = { unplugin: "1.16", "oxc-parser": "0.60", "magic-string": "0.25" };

export function checkPeers(): void {
  for (const [name, oldest] of Object.entries(OLDEST)) {
    if (!isOlderThan(name, oldest)) continue;
    throw new Error(
      `upshot/compiler needs ${name} ${oldest} or later, and found ${versionOf(name)}: npm install -D ${name}@latest`,
    );
  }
}

export function isOlderThan(name: string, version: string): boolean {
  const found = versionOf(name);
  return found !== undefined && found.localeCompare(version, "en", { numeric: true }) < 0;
}

/** Not every peer exports its manifest, so it is looked for on disk. Where it cannot be found, the build goes on. */
function versionOf(name: string): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
  const manifest = folders.map((folder) => join(folder, name, "package.json")).find(existsSync);
  // Every manifest has a version.
  return manifest && (JSON.parse(readFileSync(manifest, "utf8")) as { version: string }).version;
}
