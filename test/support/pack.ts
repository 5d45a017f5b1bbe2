// Packs what is in dist/, once for all the system tests.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "upshot-"));
  const args = ["pack", "--silent", "--ignore-scripts", "--pack-destination", folder];
  provide("tarball", join(folder, execFileSync("npm", args, { encoding: "utf8" }).trim()));
  return () => rmSync(folder, { recursive: true, force: true });
}
