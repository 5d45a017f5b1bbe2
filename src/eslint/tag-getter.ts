// Writes the getter of a `_tag` as the rest of its file is written.
import type { AST, Rule, SourceCode } from "eslint";
import type { Class, Comment, Node } from "estree";

export interface Style {
  readonly newline: string;
  readonly indent: string;
  readonly quote: string;
  readonly semicolon: string;
  readonly isTypeScript: boolean;
}

/** A statement with one of these ends in a semicolon, where the file has any. */
const STATEMENT_WORDS = ["import", "const", "let", "return", "throw", "super", "="];

export function styleOf({ sourceCode, filename }: Rule.RuleContext): Style {
  const { text } = sourceCode;
  const tokens = sourceCode.getTokens(sourceCode.ast);
  // A file with no semicolons still has them in a `for`, and at the start of some lines.
  const hasSemicolons = tokens.some((token, index) => {
    const next = tokens[index + 1];
    return token.value === ";" && (!next || next.value === "}" || lineOf(next) > lineOf(token));
  });
  const needsSemicolons = tokens.some(({ value }) => STATEMENT_WORDS.includes(value));
  return {
    newline: /\r?\n/.exec(text)?.[0] ?? "\n",
    indent: tokens.map((token) => indentAt(token, sourceCode)).find(Boolean) ?? "  ",
    quote: tokens.find(({ type }) => type === "String")?.value[0] ?? '"',
    semicolon: hasSemicolons || !needsSemicolons ? ";" : "",
    isTypeScript: /\.[cm]?tsx?$/.test(filename),
  };
}

/** The getter goes first. Put last, it could run on from a field with no semicolon. */
export function addGetter(
  node: Class & Node,
  tag: string,
  style: Style,
  sourceCode: SourceCode,
): Rule.ReportFixer {
  const { newline, quote, semicolon } = style;
  // A class's body has its two braces.
  const open = sourceCode.getFirstToken(node.body)!;
  const close = sourceCode.getLastToken(node.body)!;
  const after = (token: AST.Token | Comment): AST.Token | Comment =>
    sourceCode.getTokenAfter(token, { includeComments: true }) ?? close;

  // A comment that ends the line of the brace, such as a directive to the linter, stays there.
  const isRemark = after(open).type === "Line" && lineOf(after(open)) === lineOf(open);
  const anchor = isRemark ? after(open) : open;
  const next = after(anchor);
  const isEmpty = startOf(next) === startOf(close);

  const outer = indentAt(node, sourceCode);
  const inner = isEmpty || lineOf(next) === lineOf(open) ? outer + style.indent : indentAt(next, sourceCode);
  const step = inner.slice(outer.length) || style.indent;
  const literal = quote + tag + quote;
  // With no type written, a getter returns `string`.
  const head = style.isTypeScript
    ? [`get _tag(): ${literal} {`]
    : [`/** @returns {${literal}} */`, "get _tag() {"];
  const lines = [...head, `${step}return ${literal}${semicolon}`, "}"];
  const getter = lines.map((line) => newline + inner + line).join("");

  return function* (fixer) {
    const gap = isEmpty ? newline + outer : newline + newline + inner;
    yield fixer.replaceTextRange([endOf(anchor), startOf(next)], getter + gap);
    if (isEmpty || lineOf(close) !== lineOf(open)) return;
    const last = sourceCode.getTokenBefore(close, { includeComments: true }) ?? open;
    yield fixer.replaceTextRange([endOf(last), startOf(close)], newline + outer);
  };
}

type Placed = Pick<Node, "loc" | "range">;

// Every linter that runs these rules gives each node and token its place.
const lineOf = ({ loc }: Placed): number => loc!.start.line;
const startOf = ({ range }: Placed): number => range![0];
const endOf = ({ range }: Placed): number => range![1];

function indentAt(place: Placed, sourceCode: SourceCode): string {
  return /^[ \t]*/.exec(sourceCode.lines[lineOf(place) - 1] ?? "")?.[0] ?? "";
}
