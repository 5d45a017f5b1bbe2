// Cuts a multipart body at its boundaries, without copying it.
import { ok } from "../../core/result.js";
import { type Decoded, malformed } from "./text.js";

export interface RawPart {
  readonly head: Uint8Array;
  readonly content: Uint8Array;
}

const [TAB, LF, CR, SPACE, DASH] = [0x09, 0x0a, 0x0d, 0x20, 0x2d];

export function splitParts(bytes: Uint8Array, boundary: string | undefined): Decoded<RawPart[]> {
  if (!boundary) return malformed("the multipart Content-Type has no boundary");
  // The CR before it is checked apart, so that a line which lacks one is refused, and is not taken for content.
  const delimiter = new TextEncoder().encode(`\n--${boundary}`);
  const find = delimiterFinder(bytes, delimiter);
  // The first delimiter may start the body, with no line break before it.
  let at = isDelimiterAt(bytes, delimiter, -1) ? -1 : find(0);
  if (at === undefined) return malformed("the multipart body does not hold its boundary");

  const parts: RawPart[] = [];
  while (bytes[at + delimiter.length] !== DASH) {
    const start: number = at + delimiter.length;
    at = find(start);
    if (at === undefined) return malformed("the multipart body is cut short");
    if (bytes[at - 1] !== CR) return bareLineFeed();
    const part = partIn(bytes.subarray(start, at + 1));
    if (part.isErr()) return part;
    parts.push(part.value);
  }
  return ok(parts);
}

/** `lines` runs from the end of one boundary through the line break before the next. */
function partIn(lines: Uint8Array): Decoded<RawPart> {
  for (let end = lines.indexOf(LF); end >= 0; end = lines.indexOf(LF, end + 1)) {
    if (lines[end - 1] !== CR) return bareLineFeed();
    if (lines[end + 1] === CR && lines[end + 2] === LF) {
      return ok({ head: lines.subarray(0, end - 1), content: lines.subarray(end + 3, -2) });
    }
  }
  return malformed("a multipart part has no empty line after its headers");
}

/** Horspool's search, which in a file's bytes moves on by nearly the delimiter's length at each step. */
function delimiterFinder(bytes: Uint8Array, delimiter: Uint8Array): (from: number) => number | undefined {
  const last = delimiter.length - 1;
  const shifts = new Uint32Array(256).fill(delimiter.length);
  for (const [index, byte] of delimiter.subarray(0, last).entries()) shifts[byte] = last - index;

  return (from) => {
    for (let at = from; at + last < bytes.length; at += shifts[bytes[at + last] ?? 0] ?? 1) {
      if (bytes[at] === LF && isDelimiterAt(bytes, delimiter, at)) return at;
    }
    return undefined;
  };
}

/** Whether the line after `at` is a boundary. One that only starts like it is content. */
function isDelimiterAt(bytes: Uint8Array, delimiter: Uint8Array, at: number): boolean {
  for (let index = 1; index < delimiter.length; index++) {
    if (bytes[at + index] !== delimiter[index]) return false;
  }
  let next = at + delimiter.length;
  if (bytes[next] === DASH) return bytes[next + 1] === DASH;
  while (bytes[next] === SPACE || bytes[next] === TAB) next++;
  return bytes[next] === CR || bytes[next] === LF;
}

function bareLineFeed(): Decoded<never> {
  return malformed("a line of the multipart body ends with LF alone; end each with CRLF");
}
