// `reply.events` on the wire. Each event's data is JSON, which has no line break, so no text can forge an event.
import { isResult } from "../../core/kind.js";
import { expectResult } from "../../core/result.js";
import { defineError } from "../../errors/define.js";
import { reportBug } from "../../errors/safe-report.js";
import { peek } from "../../errors/unknown-value.js";
import { trackCleanUp } from "../../lifecycle/clean-ups.js";
import { closeOnDrain } from "../../lifecycle/draining.js";
import { type ProblemAnswer, answerBug, answerErr, withProblemBody } from "../answer.js";
import type { ErrorMap } from "../error-map.js";
import { toJson } from "../json.js";
import { isAbandonment } from "../observe.js";
import type { EventFeed } from "./event-feed.js";
import { type BodySource, type Sink, type Timer, inBackground } from "./transfer.js";

const encoder = new TextEncoder();
const frame = (text: string): Uint8Array => encoder.encode(`${text}\n\n`);

class ShuttingDown extends defineError("ShuttingDown", {
  message: "the server is shutting down",
  stack: false,
}) {}

export class EventStream implements BodySource {
  readonly #items: AsyncIterator<unknown, unknown>;
  #hasAskedForItem = false;
  #keepAlive: Timer | undefined;
  #withdraw: (() => void) | undefined;

  constructor(
    private readonly feed: EventFeed,
    private readonly errors: ErrorMap,
  ) {
    this.#items = feed[Symbol.asyncIterator]();
  }

  async pull(sink: Sink): Promise<void> {
    if (this.#keepAlive === undefined) return this.#start(sink);
    this.#hasAskedForItem = true;
    try {
      const { done, value } = await this.#items.next();
      if (sink.isOver) return;
      // A `yield*` on an Err hands over a marker, and a generator may also return its last Result.
      const item = peek(value, "yield*") ?? value;
      if (done && !isResult(item)) return this.#end(sink);
      const result = expectResult(item);
      if (result.isErr()) return sink.end(writeProblem(sink, answerErr(result.error, this.errors)));
      if (!done || result.value !== undefined) {
        const data = this.feed.check ? await this.feed.check(result.value) : result.value;
        sink.write(frame(`data: ${toJson(data ?? null)}`));
      }
      if (done) this.#end(sink);
    } catch (bug) {
      if (sink.isOver) reportLateBug(bug);
      else sink.end(writeProblem(sink, answerBug(bug)));
    }
  }

  #start(sink: Sink): void {
    // Hosts hold the headers back until there is a first chunk.
    sink.write(frame(":"));
    const keepAlive = (): void => {
      if (sink.isDrained) sink.write(frame(":"));
    };
    this.#keepAlive = inBackground(setInterval(keepAlive, this.feed.keepAliveMs));
    this.#withdraw = closeOnDrain(async () => {
      sink.interrupt(writeProblem(sink, answerErr(new ShuttingDown(), { ShuttingDown: 503 })));
    });
  }

  #end(sink: Sink): void {
    // `EventSource` drops an event that has no data.
    sink.write(frame("event: end\ndata: null"));
    sink.end();
  }

  close(): void {
    clearInterval(this.#keepAlive);
    this.#withdraw?.();
    const items = this.#items;
    // A generator that has not started would skip its `finally`, so it is run as far as its first item.
    if (!this.#hasAskedForItem && "throw" in items) (async () => items.next())().catch(reportLateBug);
    trackCleanUp((async () => items.return?.())().catch(reportLateBug));
  }
}

/** Returns the answer that was written, which is a bug's if the problem could not be sent. */
function writeProblem(sink: Sink, answer: ProblemAnswer): ProblemAnswer {
  const written = withProblemBody(answer);
  sink.write(frame(`event: problem\ndata: ${written.body}`));
  return written;
}

function reportLateBug(bug: unknown): void {
  if (!isAbandonment(bug)) reportBug("the source of a stream failed after the stream had ended", bug);
}
