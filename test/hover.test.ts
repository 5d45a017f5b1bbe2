// What an editor shows at a call of each public function, asked of the language service on the built package.
import { resolve } from "node:path";
import ts from "typescript";
import { beforeAll, expect, it } from "vitest";
import manifest from "../package.json" with { type: "json" };

const FILE = resolve("test/hovered.ts");
const OPTIONS = { strict: true, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.NodeNext, types: [] };
const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => !["./package.json", "./eslint", "./compiler"].includes(path))
  .map((path) => `upshot${path.slice(1)}`);
const HEAD = `${ENTRIES.map((entry, index) => `import * as entry${index} from "${entry}";`).join("\n")}
declare const result: entry0.Result<1, Error>, later: entry0.AsyncResult<1, Error>, option: entry0.Option<1>;\n`;

let text = HEAD;
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => OPTIONS,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? String(text.length) : ""),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? text : ts.sys.readFile(name)),
});

/** The functions of every entry point, those of objects such as `Result`, and the methods of our values. */
function publicFunctions() {
  const program = service.getProgram();
  const checker = program.getTypeChecker();
  const isOurs = (symbol) =>
    symbol.declarations?.every((each) => !each.getSourceFile().fileName.includes("node_modules"));
  function functionsIn(path, type, depth) {
    if (type.getCallSignatures().length > 0) return [path];
    if (depth === 0 || type.getConstructSignatures().length > 0) return [];
    const members = type.getProperties().filter((each) => isOurs(each) && /^[a-z]\w*$/i.test(each.name));
    return members.flatMap((each) =>
      functionsIn(`${path}.${each.name}`, checker.getTypeOfSymbol(each), depth - 1),
    );
  }
  const roots = checker.getSymbolsInScope(
    program.getSourceFile(FILE),
    ts.SymbolFlags.Variable | ts.SymbolFlags.Alias,
  );
  return roots
    .filter(({ name }) => /^(entry\d+|result|later|option)$/.test(name))
    .flatMap((root) =>
      functionsIn(root.name, checker.getTypeOfSymbol(root), root.name.startsWith("entry") ? 2 : 1),
    );
}

let shown;
beforeAll(() => {
  const paths = publicFunctions().filter((path) => !path.startsWith("entry0.none."));
  text = `${HEAD}${paths.map((path) => `${path}();`).join("\n")}`;
  shown = paths.map((path) => {
    const end = text.indexOf(`\n${path}();`) + 1 + path.length;
    const hover = service.getQuickInfoAtPosition(FILE, end - 1);
    // While its arguments are typed, an editor shows one signature at a time.
    const signatures = service.getSignatureHelpItems(FILE, end + 1, {}).items;
    const name = path.replace(/^entry(\d+)/, (_, index) => ENTRIES[index]);
    return { name, texts: [hover, ...signatures] };
  });
});

const lacking = (functions, has) =>
  functions.filter(({ texts }) => !texts.every(has)).map(({ name }) => name);

it("shows a summary for every signature of every public function", () => {
  expect(shown.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["upshot.Result.try", "upshot/http.reply.json", "later.note"]),
  );
  expect(lacking(shown, ({ documentation }) => ts.displayPartsToString(documentation).length > 10)).toEqual(
    [],
  );
});

it("shows an example for every member of Result, Option and AsyncResult", () => {
  const members = shown.filter(({ name }) => /^upshot\.(Result|Option|AsyncResult)\./.test(name));
  expect(members.length).toBeGreaterThan(20);
  expect(lacking(members, ({ tags }) => tags?.some(({ name }) => name === "example"))).toEqual([]);
});

it("shows a function's example at its call, whichever signature that takes", () => {
  const hasExample = ({ tags }) => tags?.some(({ name }) => name === "example");
  const withExample = shown.filter(({ name, texts }) => name.startsWith("upshot") && texts.some(hasExample));
  expect(lacking(withExample, hasExample)).toEqual([]);
});

it("explains each option of a route", () => {
  const options = [
    "params",
    "query",
    "headers",
    "body",
    "output",
    "status",
    "errors",
    "bodyLimit",
    "handler",
  ];
  text = `${HEAD}entry${ENTRIES.indexOf("upshot/http")}.route("POST /", { ${options.map((name) => `${name}: null!`).join(", ")} });`;
  const docsOf = (name) =>
    service.getQuickInfoAtPosition(FILE, text.indexOf(` ${name}: null`) + 1).documentation;
  expect(options.filter((name) => docsOf(name).length === 0)).toEqual([]);
});
