// Reads source files however they were saved, and writes them back in the same way, all of them or none.
import { isUtf8 } from "node:buffer";
import * as fs from "node:fs";
import { relative } from "node:path";
import { Refusal, reasonOf } from "../refusal.js";

type Encoding = "utf8" | "utf16le" | "utf16be" | "latin1";

const MARKS: [Encoding, Buffer][] = [
  ["utf8", Buffer.from([0xef, 0xbb, 0xbf])],
  ["utf16le", Buffer.from([0xff, 0xfe])],
  ["utf16be", Buffer.from([0xfe, 0xff])],
];

export interface SavedFile {
  readonly path: string;
  readonly text: string;
  readonly encoding: Encoding;
  /** The byte-order mark, which may be empty. */
  readonly mark: Buffer;
}

export interface Change {
  readonly file: SavedFile;
  readonly text: string;
}

/** A path as its user would type it. */
export function shown(path: string): string {
  return relative("", path) || ".";
}

export function read(path: string): SavedFile {
  try {
    const bytes = fs.readFileSync(path);
    const marked = MARKS.find(([, mark]) => bytes.subarray(0, mark.length).equals(mark));
    const [declared, mark] = marked ?? ["utf8", Buffer.alloc(0)];
    const body = bytes.subarray(mark.length);
    // Latin-1 gives each byte back as it was, so a legacy code page survives without being guessed.
    const encoding = declared === "utf8" && !isUtf8(body) ? "latin1" : declared;
    const text = encoding === "utf16be" ? body.swap16().toString("utf16le") : body.toString(encoding);
    return { path, text, encoding, mark };
  } catch (error) {
    throw new Refusal(`Cannot read ${shown(path)}: ${reasonOf(error)}.`);
  }
}

function encode({ encoding, mark }: SavedFile, text: string): Buffer {
  const body = encoding === "utf16be" ? Buffer.from(text, "utf16le").swap16() : Buffer.from(text, encoding);
  return Buffer.concat([mark, body]);
}

/** Each file is written beside its original, and only when all are written do they take the originals' places. */
export function writeAll(all: readonly Change[]): void {
  // A link and its target are one file.
  const changes = [...new Map(all.map((change) => [draftOf(change.file), change])).values()];
  const drafts: string[] = [];
  const replaced: Change[] = [];
  let current = "";
  try {
    for (const { file, text } of changes) {
      current = file.path;
      drafts.push(draftOf(file));
      writeDraft(file, text);
    }
    for (const change of changes) {
      current = change.file.path;
      adoptDraft(change.file);
      replaced.push(change);
    }
  } catch (error) {
    for (const draft of drafts) fs.rmSync(draft, { force: true });
    const stuck = replaced.filter(({ file }) => !restore(file)).map(({ file }) => shown(file.path));
    const outcome = stuck.length ? `Only these were rewritten: ${stuck.join(", ")}` : "No file was changed";
    throw new Refusal(`Cannot write ${shown(current)}: ${reasonOf(error)}. ${outcome}.`);
  }
}

function draftOf(file: SavedFile): string {
  return `${fs.realpathSync(file.path)}.${process.pid}.tmp`;
}

function writeDraft(file: SavedFile, text: string): void {
  const { mode, uid, gid } = fs.statSync(file.path);
  // A rename would replace a file that its owner has protected.
  if (!(mode & 0o222)) throw new Error("it is read-only");
  fs.accessSync(file.path, fs.constants.W_OK);
  const draft = draftOf(file);
  fs.writeFileSync(draft, encode(file, text));
  fs.chmodSync(draft, mode);
  if (process.getuid?.() === 0) fs.chownSync(draft, uid, gid);
}

function adoptDraft(file: SavedFile): void {
  fs.renameSync(draftOf(file), fs.realpathSync(file.path));
}

function restore(file: SavedFile): boolean {
  try {
    writeDraft(file, file.text);
    adoptDraft(file);
    return true;
  } catch {
    return false;
  }
}
