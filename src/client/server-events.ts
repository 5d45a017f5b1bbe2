// The format of server-sent events.

/** In characters. Without a limit, a line that never ends would fill the memory. */
const MAX_EVENT = 8 * 2 ** 20;

export interface ServerEvent {
  readonly name: string;
  readonly data: string;
}

/** Makes a parser that takes a stream's text, however it is cut. It throws a `RangeError` at an event that is too large. */
export function eventParser(): (text: string) => Generator<ServerEvent, void> {
  let endedInCr = false;
  let line = "";
  let name = "";
  let data = "";

  return function* (text) {
    // A chunk may end between the two halves of a CRLF.
    const pieces = text.slice(endedInCr && text.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    if (text !== "") endedInCr = text.endsWith("\r");

    for (const [index, piece] of pieces.entries()) {
      line += piece;
      if (data.length + line.length > MAX_EVENT) {
        throw new RangeError(`an event is over ${MAX_EVENT} characters`);
      }
      // No line break has come after the last piece.
      if (index === pieces.length - 1) return;
      if (line.startsWith("event:")) name = line.slice("event:".length).trim();
      if (line.startsWith("data:")) data += `${line.slice("data:".length)}\n`;
      if (line === "") {
        if (data !== "") yield { name: name || "message", data };
        name = data = "";
      }
      line = "";
    }
  };
}
