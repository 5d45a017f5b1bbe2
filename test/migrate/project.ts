// A project on disk with the real neverthrow and the built upshot, and a way to run its files.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, extname, join, resolve } from "node:path";
import * as neverthrow from "neverthrow";
import ts from "typescript";
import * as upshot from "upshot";
import * as conversions from "upshot/neverthrow";
import { write } from "../support/packed.js";
import { scratch } from "../support/process.js";

export const OPTIONS = {
  strict: true,
  module: "preserve",
  moduleResolution: "bundler",
  target: "es2022",
  lib: ["es2022", "esnext.disposable"],
  types: [],
  verbatimModuleSyntax: true,
  noUnusedLocals: true,
  skipLibCheck: true,
};

export function projectWith(files, packages = ["neverthrow", "upshot", "typescript"]) {
  const folder = scratch();
  write(folder, {
    "package.json": "{}",
    "tsconfig.json": JSON.stringify({ compilerOptions: OPTIONS }),
    ...files,
  });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  for (const name of packages) {
    symlinkSync(
      resolve(name === "upshot" ? "." : `node_modules/${name}`),
      join(folder, "node_modules", name),
    );
  }
  return folder;
}

/** A value with either library's Results in one form. */
function plain(value) {
  if (value instanceof Promise) return "a promise";
  if (value instanceof Error) return `${value.name}: ${value.message}`;
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value?.isOk !== "function") return value;
  return value.isOk() ? { ok: plain(value.value) } : { err: plain(value.error) };
}

const AsyncFunction = (async () => {}).constructor;

/** Runs a file, and gives all that it passed to `log`. It may use `await` at the top. */
export async function logOf(path, packages) {
  const lines = [];
  const log = (...values) => lines.push(values.map(plain));

  function load(file, Kind) {
    const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
    const code = ts.transpileModule(readFileSync(file, "utf8"), {
      compilerOptions,
      fileName: file,
    }).outputText;
    const require = (name) => {
      if (name.startsWith(".")) {
        return load(join(dirname(file), name + (extname(name) ? "" : ".ts")), Function).exports;
      }
      if (!packages[name]) throw new Error(`${file} still needs ${name}`);
      return packages[name];
    };
    const module = { exports: {} };
    const done = new Kind("module", "exports", "require", "log", code)(module, module.exports, require, log);
    return { exports: module.exports, done };
  }

  await load(path, AsyncFunction).done;
  return lines;
}

export const AFTER = { upshot: { ...upshot } };
export const BEFORE = { ...AFTER, neverthrow: { ...neverthrow }, "upshot/neverthrow": { ...conversions } };
