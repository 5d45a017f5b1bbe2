// The client's end of `reply.events`.
import { type AnyResult, err } from "../core/result.js";
import { UnexpectedResponse, networkError } from "./errors.js";
import { failureOf, parseJson } from "./response.js";
import { eventParser } from "./server-events.js";

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** The items of a stream. Unless the server marks a proper end, the last is an Err. */
export function itemsOf(
  route: string,
  response: Response,
  signal: AbortSignal | null,
): AsyncIterableIterator<AnyResult> {
  const reader = (response.body ?? new Blob().stream()).getReader();
  const items = readItems(route, response, reader, signal);
  let isClosed = false;

  function cancel(): void {
    signal?.removeEventListener("abort", cancel);
    // A body that has failed rejects with that failure again.
    reader.cancel().catch(() => undefined);
  }
  async function close(): Promise<IteratorResult<AnyResult>> {
    isClosed = true;
    cancel();
    return { done: true, value: undefined };
  }
  // A `fetch` of the user's, such as Hono's `app.request`, may leave the body open after an abort.
  signal?.addEventListener("abort", cancel);

  return {
    async next() {
      const step = await items.next();
      if (step.done || isClosed) return close();
      if (step.value.isErr()) await close();
      return step;
    },
    // A generator's own `return` would wait for the next item.
    return: close,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

async function* readItems(
  route: string,
  response: Response,
  reader: Reader,
  signal: AbortSignal | null,
): AsyncGenerator<AnyResult, void> {
  const parse = eventParser();
  try {
    signal?.throwIfAborted();
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      for (const { name, data } of parse(chunk.value)) {
        signal?.throwIfAborted();
        if (name === "end") return;
        if (name === "message") yield parseJson(route, response, data);
        if (name === "problem") yield failureOf(route, response, data);
      }
    }
    throw new Error("the stream was cut before its end");
  } catch (cause) {
    if (cause instanceof RangeError) {
      yield err(new UnexpectedResponse({ route, status: response.status, body: "", cause }));
    } else yield err(networkError(route, cause, signal));
  }
}
