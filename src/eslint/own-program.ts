// Type information for a linter whose parser gives none.
import { existsSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import type ts from "typescript";
import { type TypeScript, findTypeScript } from "../peers/typescript.js";
import { Project } from "./project.js";

export interface OwnProgram {
  readonly program: ts.Program;
  /** The innermost of the compiler's nodes that spans just this text. */
  nodeAt(range: readonly [number, number]): ts.Node | undefined;
}

/** A program is large, and a monorepo has many. Those used longest ago are dropped. */
const MOST_PROJECTS = 8;
const projects = new Map<string, Project>();

/** The program of the nearest tsconfig, if there is one. */
export function ownProgram(filename: string, text: string): OwnProgram | undefined {
  const file = compilerName(filename);
  const tsconfig = nearestConfig(dirname(file));
  if (!tsconfig) return undefined;
  const project = projectThatIncludes(file, tsconfig) ?? open(tsconfig);
  const program = project.programWith(file, text);
  const source = program.getSourceFile(file);
  return { program, nodeAt: (range) => source && innermost(source, range, source) };
}

/** The compiler writes forward slashes, and reads the script of a `.vue` file only under an extension that it knows. */
function compilerName(filename: string): string {
  const path = resolve(filename).replaceAll(sep, "/");
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path) ? path : `${path}.ts`;
}

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, "tsconfig.json");
  if (existsSync(path)) return path.replaceAll(sep, "/");
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

/** The nearest tsconfig may only list others, as Vite's does. */
function projectThatIncludes(file: string, tsconfig: string, seen = new Set<string>()): Project | undefined {
  if (seen.has(tsconfig) || !existsSync(tsconfig)) return undefined;
  seen.add(tsconfig);
  const project = open(tsconfig);
  project.refresh(file);
  if (project.includes(file)) return project;
  for (const reference of project.references) {
    const found = projectThatIncludes(file, reference, seen);
    if (found) return found;
  }
  return undefined;
}

function open(tsconfig: string): Project {
  const project = projects.get(tsconfig) ?? new Project(loadTypeScript(tsconfig), tsconfig);
  projects.delete(tsconfig);
  projects.set(tsconfig, project);
  for (const oldest of [...projects.keys()].slice(0, -MOST_PROJECTS)) projects.delete(oldest);
  return project;
}

function loadTypeScript(tsconfig: string): TypeScript {
  const found = findTypeScript([dirname(tsconfig)]);
  // One package of a monorepo may be on TypeScript 7 while the root, which has the linter, is not.
  const usable = "compiler" in found ? found : findTypeScript([]);
  if ("compiler" in usable) return usable.compiler;
  throw new Error(
    `upshot/eslint ${usable.problem} To read ${tsconfig}, run: npm install --save-dev ${usable.cure}`,
  );
}

function innermost(
  node: ts.Node,
  range: readonly [number, number],
  source: ts.SourceFile,
): ts.Node | undefined {
  const [start, end] = range;
  if (node.pos > start || node.end < end) return undefined;
  const inner = node.forEachChild((child) => innermost(child, range, source));
  if (inner) return inner;
  return node.getStart(source) === start && node.end === end ? node : undefined;
}
