import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "../support.js";

/** Starts the production example on a database of its own. */
export function startExample(flags = [], env = {}) {
  const folder = mkdtempSync(join(tmpdir(), "upshot-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  const settings = {
    DATABASE: join(folder, "orders.db"),
    UPLOADS: folder,
    REQUESTS_PER_MINUTE: "100000000",
    ...env,
  };
  return startServer([...flags, "--import", "tsx", "examples/production/main.ts"], settings);
}
