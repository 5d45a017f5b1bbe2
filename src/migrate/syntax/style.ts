// New code is laid out as the file around it is.
import type { Node, SourceFile } from "typescript";
import { ts } from "../compiler.js";

export interface Style {
  readonly newline: string;
  readonly quote: string;
  readonly semicolon: string;
}

export function styleOf({ text, statements }: SourceFile): Style {
  const sample = statements.find((each) => ts.isImportDeclaration(each) || ts.isVariableStatement(each));
  return {
    newline: /\r\n?|\n/.exec(text)?.[0] ?? "\n",
    quote: /(?:from\s*|require\()(["'])/.exec(text)?.[1] ?? '"',
    semicolon: !sample || sample.getText().endsWith(";") ? ";" : "",
  };
}

/** Lays out code that is written with line feeds, double quotes and semicolons. */
export function restyle(code: string, { newline, quote, semicolon }: Style): string {
  return code.replace(/;$/gm, semicolon).replaceAll('"', quote).replaceAll("\n", newline);
}

/** The line break and indentation before a node that starts its line. */
export function breakBefore(node: Node): string | undefined {
  const trivia = node.getSourceFile().text.slice(node.pos, node.getStart());
  return /(\r\n?|\n)[ \t]*$/.exec(trivia)?.[0];
}

/** `replacement`, after any comment of `node` that it would have lost. */
export function keepingComments(node: Node, replacement: string): string {
  const lost = commentsIn(node).filter((comment) => !replacement.includes(comment));
  // A line break after `return` would end the statement, so each becomes a block comment on one line.
  const words = lost.map((comment) =>
    comment
      .replace(/^\/[/*]+|\*\//g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
  return words.map((each) => `/* ${each} */ `).join("") + replacement;
}

export function hasComments(node: Node): boolean {
  return commentsIn(node).length > 0;
}

function commentsIn(node: Node): string[] {
  if (!/\/[/*]/.test(node.getText())) return [];
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return tokensOf(node)
    .filter((token) => token.pos > start && !ts.isJsxText(token))
    .flatMap((token) => text.slice(token.pos, token.getStart()).match(/\/\/.*|\/\*[^]*?\*\//g) ?? []);
}

function tokensOf(node: Node): Node[] {
  if (ts.isJSDoc(node)) return [];
  return ts.isToken(node) ? [node] : node.getChildren().flatMap(tokensOf);
}

/** Without semicolons, a statement that comes to start with a bracket would continue the one before. */
export function needsLeadingSemicolon(statement: Node, text: string): boolean {
  const { text: source } = statement.getSourceFile();
  const isInList = "statements" in statement.parent;
  const isRisky = /^[([]/.test(text) && !/^[([]/.test(statement.getText());
  const followsEnd = statement.pos === 0 || /[;{:]/.test(source.charAt(statement.pos - 1));
  return isInList && isRisky && !followsEnd;
}
