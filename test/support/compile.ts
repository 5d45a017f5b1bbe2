import { fileURLToPath } from "node:url";
import ts from "typescript";

const here = (name: string) => fileURLToPath(new URL(name, import.meta.url));

const options: ts.CompilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.NodeNext,
  types: ["node"],
};
const parsed = new Map<string, ts.SourceFile | undefined>();

/** Type-checks modules against the built package, and gives the compiler's messages for each. */
export function compileAll(sources: Record<string, string>, extra: ts.CompilerOptions = {}) {
  const files = new Map(Object.entries(sources).map(([name, text]) => [here(`${name}.ts`), text]));
  const host = ts.createCompilerHost(options);
  const { getSourceFile, fileExists } = host;
  host.fileExists = (name) => files.has(name) || fileExists(name);
  host.getSourceFile = (name, version) => {
    const text = files.get(name);
    if (text !== undefined) return ts.createSourceFile(name, text, version);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, version));
    return parsed.get(name);
  };
  const program = ts.createProgram([...files.keys()], { ...options, ...extra }, host);
  return Object.fromEntries(
    Object.keys(sources).map((name) => {
      const file = program.getSourceFile(here(`${name}.ts`));
      const found = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      return [name, found.map((each) => ts.flattenDiagnosticMessageText(each.messageText, "\n"))];
    }),
  );
}

export const compile = (source: string) => compileAll({ snippet: source }).snippet.join("\n");
