// The client's end of `reply.events`.
import { ASYNC_ITERATOR } from "../core/lowered.js";
import { type AnyResult, err } from "../core/result.js";
import { UnexpectedResponse, networkError } from "./errors.js";
import { type TextReader, textReader } from "./read-body.js";
import { failureOf, parseJson } from "./response.js";
import { eventParser } from "./server-events.js";

/** The items of a stream. Unless the server marks a proper end, the last is an Err. */
export function itemsOf(
  route: string,
  response: Response,
  signal: AbortSignal | null,
): AsyncIterableIterator<AnyResult> {
  const reader = textReader(response);
  const items = readItems(route, response, reader, signal);
  let isClosed = false;

  function cancel(): void {
    signal?.removeEventListener("abort", cancel);
    reader.cancel();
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
    [ASYNC_ITERATOR]() {
      return this;
    },
  };
}

async function* readItems(
  route: string,
  response: Response,
  reader: TextReader,
  signal: AbortSignal | null,
): AsyncGenerator<AnyResult, void> {
  const parse = eventParser();
  try {
    throwIfAborted(signal);
    for (let text = await reader.read(); text !== undefined; text = await reader.read()) {
      for (const { name, data } of parse(text)) {
        throwIfAborted(signal);
        if (name === "end") return;
        if (name === "message") yield parseJson(route, response, data);
        if (name === "problem") yield failureOf(route, response, data);
      }
    }
    throw new Error("the stream was cut before its end");
  } catch (cause) {
    yield brokenOff(route, response, cause, signal);
  }
}

/** The parser throws a `RangeError` at an event that is too large. Anything else came from the connection. */
function brokenOff(
  route: string,
  { status }: Response,
  cause: unknown,
  signal: AbortSignal | null,
): AnyResult {
  if (cause instanceof RangeError) return err(new UnexpectedResponse({ route, status, body: "", cause }));
  return err(networkError(route, cause, signal));
}

/** The signals of older React Native have no such method. */
function throwIfAborted(signal: AbortSignal | null): void {
  if (signal?.aborted) throw signal.reason;
}
