import { trackCleanUp } from "../../lifecycle/clean-ups.js";
import { answerBug } from "../answer.js";
import type { ErrorMap } from "../error-map.js";
import { isFetched, isResponse } from "../fetch-response.js";
import { isReply } from "../reply.js";
import type { EventFeed } from "./event-feed.js";
import { EventStream } from "./event-stream.js";
import type { BodySource, Sink } from "./transfer.js";

/** The source of a success whose body can still fail: events, a stream of bytes, or an upstream server's response. */
export function bodySourceOf(success: unknown, errors: ErrorMap, length = Infinity): BodySource | undefined {
  if (isReply(success)) {
    // Only `reply.events` makes this format.
    if (success.format === "events") return new EventStream(success.body as EventFeed, errors);
    // Only `reply.binary` takes a stream, and that is one of bytes.
    return success.body instanceof ReadableStream
      ? byteSourceOf(success.body as ReadableStream<Uint8Array>, length)
      : undefined;
  }
  return isResponse(success) && isFetched(success) && success.body
    ? byteSourceOf(success.body, length)
    : undefined;
}

function byteSourceOf(stream: ReadableStream<Uint8Array>, length: number): BodySource {
  const reader = stream.getReader();
  let left = length;

  function pass(step: ReadableStreamReadResult<Uint8Array>, sink: Sink): void {
    if (step.done) return sink.end();
    sink.write(step.value);
    left -= step.value.length;
    // A client that has all the declared bytes may hang up before the source says that it has ended.
    if (left <= 0) sink.end();
  }

  return {
    pull: (sink) =>
      reader.read().then(
        (step) => pass(step, sink),
        (bug) => sink.cut(answerBug(bug)),
      ),
    close(): void {
      // A stream that has failed rejects with that failure again.
      trackCleanUp(reader.cancel().catch(() => undefined));
    },
  };
}
