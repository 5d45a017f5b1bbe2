// The program of one tsconfig, kept from one linted file to the next.
import { dirname } from "node:path";
import type ts from "typescript";
import type { TypeScript } from "../peers/typescript.js";
import { Disk } from "./disk.js";

/** Up to this many files in a row may be an editor's tabs. More is a run over the project. */
const MOST_TABS = 20;
/** Looking at the disk for each file of a run would take quadratic time, so a run looks this often. */
const RUN_CHECK_MS = 1000;

/** The codes for a tsconfig with no files, since the linted one is added, and for an option of a later compiler. */
const HARMLESS = [18002, 18003, 5023, 5025];

export class Project {
  private disk!: Disk;
  private config!: ts.ParsedCommandLine;
  private roots!: Set<string>;
  private program: ts.Program | undefined;
  private readonly parsed = new Map<string, { file: ts.SourceFile; settings: string }>();
  /** The file whose text in the program came from the linter, and is not on the disk. */
  private unsaved: string | undefined;
  private readonly run = new Set<string>();
  private checkedAt = 0;
  private lintedAt = 0;

  constructor(
    readonly compiler: TypeScript,
    private readonly tsconfig: string,
  ) {
    this.load();
  }

  /** The tsconfig files that this one refers to. */
  get references(): string[] {
    return (this.config.projectReferences ?? []).map(this.compiler.resolveProjectReferencePath);
  }

  includes(file: string): boolean {
    return this.config.fileNames.includes(file);
  }

  /** Catches up with the disk, before `file` is linted. */
  refresh(file: string): void {
    const now = performance.now();
    if (this.run.has(file) || now - this.lintedAt > RUN_CHECK_MS) this.run.clear();
    this.run.add(file);
    this.lintedAt = now;
    if (this.run.size > MOST_TABS && now - this.checkedAt < RUN_CHECK_MS) return;
    if (this.disk.hasChanged()) this.load();
    this.checkedAt = performance.now();
  }

  /** A program in which `file` has this text, and every other file is as it was saved. */
  programWith(file: string, text: string): ts.Program {
    const isOtherUnsaved = this.unsaved !== undefined && this.unsaved !== file;
    if (!this.program || isOtherUnsaved || this.program.getSourceFile(file)?.text !== text) {
      if (!this.roots.has(file)) this.adopt(file);
      this.unsaved = this.disk.readFile(file) === text ? undefined : file;
      this.program = this.build(file, text);
      this.lintedAt = performance.now();
    }
    return this.program;
  }

  private load(): void {
    const { compiler, tsconfig } = this;
    const disk = new Disk(compiler.sys);
    const errors: ts.Diagnostic[] = [];
    const config = compiler.getParsedCommandLineOfConfigFile(tsconfig, undefined, {
      ...compiler.sys,
      readFile: disk.readFile,
      fileExists: disk.fileExists,
      readDirectory: disk.readDirectory,
      onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
    });
    if (config) errors.push(...compiler.getConfigFileParsingDiagnostics(config));
    const error = errors.find(({ code }) => !HARMLESS.includes(code));
    if (!config || error) {
      const reason = compiler.flattenDiagnosticMessageText(error?.messageText, "\n");
      throw new Error(`upshot/eslint cannot read ${tsconfig}: ${reason}`);
    }
    this.disk = disk;
    this.config = config;
    this.roots = new Set(config.fileNames);
    this.program = undefined;
  }

  /** Takes in a file that the tsconfig leaves out. Its neighbours come too, to spare a new program for each. */
  private adopt(file: string): void {
    const neighbours = this.compiler.sys.readDirectory(dirname(file), [".ts", ".tsx"], ["*.d.ts"], ["*"], 1);
    for (const each of [file, ...neighbours]) this.roots.add(each);
  }

  private build(linted: string, text: string): ts.Program {
    const { compiler, config, disk } = this;
    const options = { ...config.options, allowJs: true };
    const optionsKey = JSON.stringify(options);

    const host: ts.CompilerHost & Pick<ts.WatchCompilerHost<never>, "useSourceOfProjectReferenceRedirect"> = {
      ...compiler.createCompilerHost(options),
      readFile: disk.readFile,
      fileExists: disk.fileExists,
      directoryExists: disk.directoryExists,
      // As in an editor, a project that this one refers to need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (name, how) => {
        const current = name === linted ? text : disk.readFile(name);
        if (current === undefined) return undefined;
        const settings = optionsKey + JSON.stringify(how);
        const known = this.parsed.get(name);
        if (known?.file.text === current && known.settings === settings) return known.file;
        const file = compiler.createSourceFile(name, current, how);
        this.parsed.set(name, { file, settings });
        return file;
      },
    };
    return compiler.createProgram({
      rootNames: [...this.roots],
      options,
      projectReferences: config.projectReferences ?? [],
      host,
      // There is one only while the disk is as it was, so the imports that it resolved still hold.
      ...(this.program && { oldProgram: this.program }),
    });
  }
}
