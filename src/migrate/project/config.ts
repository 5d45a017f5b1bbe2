// Reads a tsconfig, and those that it references.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { CompilerOptions, Diagnostic, ProjectReference } from "typescript";
import { ts } from "../compiler.js";
import { Refusal } from "../refusal.js";
import { workspaceRootOf } from "../workspace/packages.js";
import { read, shown } from "./disk.js";

export interface Config {
  readonly path: string;
  readonly options: CompilerOptions;
  readonly references: readonly ProjectReference[];
  readonly files: readonly string[];
}

/** The compiler's codes for a tsconfig that names no file, as one that only lists references does. */
const NO_INPUTS = [18002, 18003];

/** The file that a path on the command line, or in `references`, stands for. */
export function locateConfig(given: string, hint: string): string {
  const isFolder = existsSync(given) && statSync(given).isDirectory();
  const path = resolve(isFolder ? join(given, "tsconfig.json") : given);
  const isWorkspace = basename(path) === "tsconfig.json" && workspaceRootOf(dirname(path)) === dirname(path);
  if (!existsSync(path) && !isWorkspace) throw new Refusal(`There is no ${shown(path)}. ${hint}`);
  // Any other file could pass for a tsconfig that says nothing, and so takes in its whole folder.
  if (!/\.jsonc?$/.test(path) || basename(path) === "package.json") {
    throw new Refusal(`${shown(path)} is not a tsconfig. ${hint}`);
  }
  return join(realpathSync(dirname(path)), basename(path));
}

export function readConfig(path: string): Config {
  const json = ts.parseJsonText(path, read(path).text);
  const parsed = ts.parseJsonSourceFileConfigFileContent(json, ts.sys, dirname(path), undefined, path);
  const errors = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !NO_INPUTS.includes(code));
  if (errors.length) {
    throw new Refusal(
      `TypeScript ${ts.version} cannot use ${shown(path)}:\n${errors.map(describe).join("\n")}`,
    );
  }
  return {
    path,
    options: parsed.options,
    references: parsed.projectReferences ?? [],
    files: parsed.fileNames.map((name) => resolve(name)),
  };
}

/** Referenced projects pass Results to one another, so they move together. */
export function withReferences(roots: readonly Config[]): Config[] {
  const configs = new Map(roots.map((root) => [root.path, root]));
  for (const config of configs.values()) {
    for (const reference of config.references) {
      const path = locateConfig(reference.path, `The "references" of ${shown(config.path)} name it.`);
      if (!configs.has(path)) configs.set(path, readConfig(path));
    }
  }
  return [...configs.values()];
}

function describe({ file, start = 0, messageText }: Diagnostic): string {
  const message = ts.flattenDiagnosticMessageText(messageText, " ");
  if (!file) return `  ${message}`;
  return `  ${shown(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}  ${message}`;
}
