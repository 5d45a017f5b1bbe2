import type { Node, SourceFile, TypeChecker } from "typescript";
import { ts } from "./compiler.js";
import { Scope } from "./imports/scope.js";
import type { NoteKind } from "./note.js";
import { Edits } from "./syntax/edits.js";
import { type Style, styleOf } from "./syntax/style.js";

/** What the files of one program have in common. */
export interface Surroundings {
  readonly checker: TypeChecker;
  /** Whether a file is one of those that are being rewritten. */
  readonly isOwn: (source: SourceFile) => boolean;
  /** Whether any file that is not being rewritten uses neverthrow. */
  readonly hasForeignResults: boolean;
  /** Whether any of those that are being rewritten does. If none does, this is a second run. */
  readonly hasOwnResults: boolean;
}

/** One file while it is rewritten: all that a rule may ask or record. */
export class File {
  readonly checker: TypeChecker;
  readonly edits: Edits;
  readonly scope: Scope;
  readonly style: Style;
  readonly isTypeScript: boolean;
  readonly notes: { kind: NoteKind; line: number; message: string }[] = [];

  constructor(
    readonly source: SourceFile,
    readonly surroundings: Surroundings,
    /** Where the statements start in which inferred types are to be written out. */
    private readonly pins: ReadonlySet<number>,
  ) {
    this.checker = surroundings.checker;
    this.edits = new Edits(source);
    this.scope = new Scope(source, this.checker);
    this.style = styleOf(source);
    this.isTypeScript = /\.[cm]?tsx?$/.test(source.fileName);
  }

  note(kind: NoteKind, node: Node, message: string): void {
    this.notes.push({ kind, line: this.edits.lineOf(node.getStart()), message });
  }

  isPinned(node: Node): boolean {
    const isPin = (each: Node): boolean =>
      this.pins.has(each.pos) && (ts.isStatement(each) || ts.isClassElement(each));
    return this.pins.size > 0 && ts.findAncestor(node, isPin) !== undefined;
  }

  quoted(text: string): string {
    return this.style.quote + text + this.style.quote;
  }
}

/** Gives the new text of a node whose children are already rewritten, or nothing if the node is not its business. */
export type Rule = (node: Node, file: File) => string | undefined;
