// A response's body as text. React Native's `fetch` has no stream to read it from, and its runtime may have no decoder.
import { panic } from "../errors/panic.js";

/** What an `UnexpectedResponse` keeps of a body, in characters. */
export const START_LENGTH = 2 ** 16;

export interface TextReader {
  /** The next piece, or `undefined` at the end. */
  read(): Promise<string | undefined>;
  cancel(): void;
}

/** Reads a body, or only its start if it is over `limit` characters. */
export async function readText(response: Response, limit: number): Promise<string> {
  if (limit === Infinity || typeof TextDecoder !== "function") return (await response.text()).slice(0, limit);
  const reader = textReader(response);
  let text = "";
  while (text.length < limit) {
    const piece = await reader.read();
    if (piece === undefined) return text;
    text += piece;
  }
  reader.cancel();
  return text.slice(0, limit);
}

export function textReader(response: Response): TextReader {
  return response.body?.getReader ? asItArrives(response.body) : inOnePiece(response);
}

function asItArrives(body: ReadableStream<Uint8Array>): TextReader {
  if (typeof TextDecoder !== "function") {
    panic(
      "reading a stream needs TextDecoder: import a polyfill first, such as @bacons/text-decoder/install",
    );
  }
  const decoder = new TextDecoder();
  const reader = body.getReader();
  return {
    async read() {
      const { done, value } = await reader.read();
      // The decoder may hold the start of a character that never came.
      return done ? decoder.decode() || undefined : decoder.decode(value, { stream: true });
    },
    // It rejects if the body has failed. If the body was cloned, it settles only when the clone has been read.
    cancel: () => void reader.cancel().catch(() => undefined),
  };
}

/** Where `fetch` has no streams, the whole body has come already. */
function inOnePiece(response: Response): TextReader {
  let isRead = false;
  return {
    async read() {
      if (isRead) return undefined;
      isRead = true;
      return response.text();
    },
    cancel() {},
  };
}
