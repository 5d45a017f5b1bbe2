// Every case is a file of one project, which is migrated once.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as neverthrow from "neverthrow";
import ts from "typescript";
import { beforeAll, describe, expect, it } from "vitest";
import { loadCompiler } from "../../src/migrate/compiler.js";
import { plan } from "../../src/migrate/plan.js";
import { writeAll } from "../../src/migrate/project/disk.js";
import type { Case } from "./cases/case.js";
import { constructors } from "./cases/constructors.js";
import { imports } from "./cases/imports.js";
import { inference } from "./cases/inference.js";
import { manual, rowCount, rows } from "./cases/manual.js";
import { methods } from "./cases/methods.js";
import { wrappers } from "./cases/wrappers.js";
import { AFTER, BEFORE, OPTIONS, logOf, projectWith } from "./project.js";

function withImport(code) {
  if (/(from |require\(|import\()["']/.test(code)) return code;
  const names = Object.keys(neverthrow).filter((name) =>
    new RegExp(`(?<![.\\w])${name}\\b(?!: )`).test(code),
  );
  return `import { ${names.join(", ")} } from "neverthrow";\n${code}`;
}

const cases = Object.entries<Case>({
  ...constructors,
  ...wrappers,
  ...methods,
  ...imports,
  ...inference,
  ...manual,
}).map(([title, { code, beside = {}, extension = "ts", ...rest }], index) => {
  const main = `${index}/main.${extension}`;
  const others = Object.entries(beside).map(([name, text]) => [`${index}/${name}`, text]);
  return { title, main, files: Object.fromEntries([[main, withImport(code)], ...others]), ...rest };
});

let folder, first, second, errorsBefore;
const logs = new Map();
const textOf = (name) => readFileSync(join(folder, name), "utf8");

beforeAll(async () => {
  const files = Object.assign(
    { "log.d.ts": "declare function log(...values: unknown[]): void;" },
    ...cases.map((each) => each.files),
  );
  folder = projectWith(files);
  const roots = Object.keys(files)
    .filter((name) => name.endsWith(".ts"))
    .map((name) => join(folder, name));
  const program = ts.createProgram(roots, ts.convertCompilerOptionsFromJson(OPTIONS, folder).options);
  errorsBefore = ts
    .getPreEmitDiagnostics(program)
    .map((each) => ts.formatDiagnostic(each, ts.createCompilerHost({})));
  for (const { main, isStatic } of cases) {
    if (!isStatic) logs.set(main, await logOf(join(folder, main), BEFORE));
  }

  loadCompiler(folder);
  first = plan(join(folder, "tsconfig.json"), () => {});
  writeAll(first.changes);
  second = plan(join(folder, "tsconfig.json"), () => {});
});

describe("the rewrite", () => {
  it("starts from code that compiles, and checks what it makes of it", () => {
    expect(errorsBefore).toEqual([]);
    expect(first.isChecked).toBe(true);
  });

  it.each(cases.map((each) => [each.title, each]))(
    "%s",
    async (_title, { main, files, gives = [], isStatic }) => {
      for (const piece of gives) expect(textOf(main)).toContain(piece);

      for (const name of Object.keys(files)) {
        const lines = textOf(name).split("\n");
        const marked = lines.filter((line) => /\/\/ (left|differs|type error)$/.test(line));
        // What is left may well not compile, and is listed for that too.
        const listed = first.notes
          .filter(({ path }) => path === join(folder, name))
          .map(({ kind, newLine, message }) => ({ kind, line: lines[newLine - 1], message }));
        const isMarked = ({ kind, line }) => line.endsWith(`// ${kind}`);
        expect(
          listed.filter((note) => !isMarked(note) && !note.line.endsWith("// left")),
          lines.join("\n"),
        ).toEqual([]);
        expect(new Set(listed.filter(isMarked).map(({ line }) => line))).toEqual(new Set(marked));
      }

      if (isStatic) return;
      expect(logs.get(main)).not.toEqual([]);
      expect(await logOf(join(folder, main), AFTER)).toEqual(logs.get(main));
    },
  );

  it("names what an export of the whole module loses, and warns of a clash", () => {
    const messagesOf = (name) =>
      first.notes.filter(({ path }) => path.endsWith(name)).map(({ message }) => message);
    expect(messagesOf("star.ts")).toEqual([
      "This stops exporting ResultAsync, okAsync, errAsync, fromPromise, fromSafePromise, fromThrowable, fromAsyncThrowable, safeTry. " +
        "Importers outside the project must change too. It exports upshot's names instead, which may clash with others that it exports.",
    ]);
    const [overStar, overNamespace] = messagesOf("outer.ts");
    expect(overStar).not.toContain("okAsync");
    expect(overNamespace).toMatch(/nt\.okAsync.* too\.$/);
  });

  it("is tried on every row of the manual", () => {
    expect(rows).toHaveLength(rowCount);
  });

  it("changes nothing on a second run", () => {
    expect(second.changes.map(({ text }) => text)).toEqual([]);
  });
});
