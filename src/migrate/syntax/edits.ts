// Changes are made to a file's text, not printed from its tree, so whatever no rule touches stays byte for byte.
import type { Node, SourceFile } from "typescript";
import { ts } from "../compiler.js";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function replacing(node: Node, text: string): Edit {
  return { start: node.getStart(), end: node.end, text };
}

export function inserting(position: number, text: string): Edit {
  return { start: position, end: position, text };
}

/** The changes to one file. Positions are always those of the original text. */
export class Edits {
  /** In order, and never overlapping: an edit takes the place of those inside it. */
  private readonly edits: Edit[] = [];
  /** How many lines each edit added, by the line on which it ended. */
  private readonly shifts: { line: number; added: number }[] = [];

  constructor(private readonly source: SourceFile) {}

  apply(edit: Edit): void {
    const added = countLines(edit.text) - countLines(this.slice(edit.start, edit.end));
    if (added) this.shifts.push({ line: this.lineOf(Math.max(edit.end - 1, 0)), added });
    const [first, last] = this.within(edit.start, edit.end);
    this.edits.splice(first, last - first, edit);
  }

  /** Adds a line above a statement, whatever has become of the statement. */
  insertLine(statement: Node, text: string): void {
    // A doc comment belongs to a function or a class. Above anything else it is the file's, and may have to be first.
    const isDocumented = ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement);
    const start = statement.getStart(this.source, isDocumented);
    const [index] = this.within(start, start);
    const position = Math.max(start, this.edits[index - 1]?.end ?? 0);
    this.edits.splice(index, 0, inserting(position, text));
    this.shifts.push({ line: this.lineOf(start) - 1, added: 1 });
  }

  /** A node's text with the edits so far, and with these further ones. */
  text(node: Node, ...further: Edit[]): string {
    let position = node.getStart();
    let text = "";
    for (const edit of further.sort((a, b) => a.start - b.start || a.end - b.end)) {
      text += this.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return text + this.slice(position, node.end);
  }

  slice(start: number, end: number): string {
    let position = start;
    let text = "";
    for (const edit of this.edits.slice(...this.within(start, end))) {
      text += this.source.text.slice(position, edit.start) + edit.text;
      position = edit.end;
    }
    return text + this.source.text.slice(position, end);
  }

  toString(): string {
    return this.slice(0, this.source.text.length);
  }

  /** Counted from 1. */
  lineOf(position: number): number {
    return this.source.getLineAndCharacterOfPosition(position).line + 1;
  }

  newLineOf(oldLine: number): number {
    return this.shifts.reduce((moved, { line, added }) => (line < oldLine ? moved + added : moved), oldLine);
  }

  oldLineOf(newLine: number): number {
    let line = this.source.getLineStarts().length;
    while (line > 1 && this.newLineOf(line) > newLine) line--;
    return line;
  }

  /** The range of indexes of the edits that lie between two positions. */
  private within(start: number, end: number): [number, number] {
    let first = 0;
    let above = this.edits.length;
    while (first < above) {
      const middle = (first + above) >> 1;
      if ((this.edits[middle]?.start ?? start) < start) first = middle + 1;
      else above = middle;
    }
    let last = first;
    while ((this.edits[last]?.end ?? Infinity) <= end) last++;
    return [first, last];
  }
}

function countLines(text: string): number {
  return text.split(/\r\n?|\n/).length;
}
