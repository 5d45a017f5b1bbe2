// Builds a project's program from texts in memory, so that it can be read as it was and as it will be.
import { dirname, resolve } from "node:path";
import type { CompilerHost, CompilerOptions, Program, SourceFile } from "typescript";
import { ts } from "../compiler.js";
import { type Member, resolveToSources } from "../workspace/sources.js";
import type { Project } from "./survey.js";

/** The text of each file that is being rewritten, by its path. */
export type Texts = ReadonlyMap<string, string>;

type Language = Parameters<CompilerHost["getSourceFile"]>[1];

/** Files as they are on disk, parsed. */
export type Parsed = Map<string, SourceFile>;

/**
 * Gives a function that builds the program, with these texts in place of the originals. Its programs share the files
 * whose text is the same. As in `tsc --build`, all projects share their declaration files.
 */
export function programBuilder(
  { config, files }: Project,
  originals: Texts,
  declarations: Parsed,
  members: readonly Member[],
): (texts: Texts) => Program {
  const options: CompilerOptions = { ...config.options, allowJs: true, noEmit: true };
  const rootNames = [...new Set([...config.files, ...files.map(({ path }) => path)])];
  const sources: Parsed = new Map();

  function original(name: string, language: Language): SourceFile | undefined {
    const parsed = /\.d\.[cm]?ts$/.test(name) ? declarations : sources;
    const key = typeof language === "object" ? `${language.impliedNodeFormat} ${name}` : name;
    if (!parsed.has(key)) {
      const text = originals.get(resolve(name)) ?? ts.sys.readFile(name);
      if (text !== undefined) parsed.set(key, ts.createSourceFile(name, text, language, true));
    }
    return parsed.get(key);
  }

  return (texts) => {
    const host: CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
      ...ts.createCompilerHost(options),
      // As an editor does, read a referenced project's source. Its build may be missing or stale.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile(name, language) {
        const source = original(name, language);
        const text = texts.get(resolve(name));
        return text === undefined || text === source?.text
          ? source
          : ts.createSourceFile(name, text, language, true);
      },
    };
    if (members.length > 0) resolveToSources(host, members, dirname(config.path));
    return ts.createProgram({ rootNames, options, host, projectReferences: config.references });
  };
}

/** Whether a file of this program can import the package, types included. */
export function canImport(name: string, program: Program, path: string): boolean {
  return ts.resolveModuleName(name, path, program.getCompilerOptions(), ts.sys).resolvedModule !== undefined;
}
