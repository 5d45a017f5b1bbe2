import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { read } from "./disk.js";

/** As a dependency, or as Jest's own section. Packages such as jest-dom serve other runners too, and do not count. */
const NAMES_JEST = /"(jest|ts-jest|jest-expo|@jest\/globals|@types\/jest)"\s*:/;

/** Whether the package in this folder, or a workspace above it, tests with Jest. */
export function usesJest(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest) && NAMES_JEST.test(read(manifest).text)) return true;
  return dirname(folder) !== folder && usesJest(dirname(folder));
}
