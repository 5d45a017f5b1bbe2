// A body that is made while it is sent. It can fail after its status has gone out, so it is observed when it ends.
import { Aborted } from "../../errors/aborted.js";
import type { Conclusion } from "../answer.js";
import type { Exchange } from "../exchange.js";
import { forTracers } from "../host-error.js";
import { pacer } from "./pace.js";

/** Where a source puts its body. Once the body is over, these do nothing. */
export interface Sink {
  readonly isOver: boolean;
  /** Whether the reader has taken all that was written. */
  readonly isDrained: boolean;
  write(chunk: Uint8Array): void;
  /** Ends the body properly, which may be after the source has written a failure into it. */
  end(conclusion?: Conclusion): void;
  /** Ends the body although the source has more, and tells the handler to stop. */
  interrupt(conclusion: Conclusion): void;
  /** Breaks the body off, which is all that raw bytes can say of a failure. */
  cut(conclusion: Conclusion): void;
}

export interface BodySource {
  /** Writes one more chunk, or ends the body. It is called only when the reader wants more, and never rejects. */
  pull(sink: Sink): Promise<void>;
  /** Lets go of what the source holds. It is called once, however the body ends, and even if it was never read. */
  close(): void;
}

/** A body that nobody starts to read within this time counts as dropped, since no event reports that. */
const UNREAD_MS = 30_000;
/** How long a reader gets for the last chunk of an interrupted body. */
const LAST_CHUNK_MS = 1000;

export class Transfer implements Sink {
  isOver = false;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #unread: Timer | undefined;

  constructor(
    private readonly source: BodySource,
    private readonly exchange: Exchange,
    private readonly onEnd: (conclusion?: Conclusion) => void,
  ) {}

  open(): ReadableStream<Uint8Array> {
    const leave = (): void => {
      if (!this.isOver) this.abandon(clientLeft());
    };
    const pause = pacer();
    const body = new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        pull: () => {
          clearTimeout(this.#unread);
          const pull = async (): Promise<void> => (this.isOver ? undefined : this.source.pull(this));
          return pause()?.then(pull) ?? this.source.pull(this);
        },
        cancel: () => {
          // A cancelled stream is closed already.
          this.#controller = undefined;
          // Middleware may have cancelled it to send its own status, so wait for `onClose` if that is sure to fire.
          if (!this.exchange.reportsEveryClose?.()) leave();
        },
      },
      { highWaterMark: 0 },
    );
    watched.add(body);
    this.#unread = inBackground(setTimeout(() => this.#expire(), UNREAD_MS));
    if (this.exchange.isGone()) leave();
    else this.exchange.onClose(leave);
    return body;
  }

  get isDrained(): boolean {
    return this.#controller?.desiredSize === 0;
  }

  write(chunk: Uint8Array): void {
    if (!this.isOver) this.#controller?.enqueue(chunk);
  }

  end(conclusion?: Conclusion): void {
    if (this.#finish(conclusion)) this.#controller?.close();
  }

  interrupt(conclusion: Conclusion): void {
    if (this.isOver) return;
    this.abandon(conclusion);
    inBackground(setTimeout(() => this.exchange.disconnect?.(), LAST_CHUNK_MS));
  }

  cut(conclusion: Conclusion): void {
    // The host prints what a body fails with.
    if (this.#finish(conclusion)) this.#controller?.error(forTracers(conclusion.failure?.error));
  }

  /** Ends a body whose rest nobody will read. */
  abandon(conclusion: Conclusion): void {
    if (this.isOver) return;
    this.exchange.abort?.();
    this.end(conclusion);
  }

  /** Fails an unread body and does not end it, so that a late reader does not take it for empty and complete. */
  #expire(): void {
    this.exchange.abort?.();
    this.cut(clientLeft());
  }

  #finish(conclusion: Conclusion | undefined): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    clearTimeout(this.#unread);
    this.source.close();
    this.onEnd(conclusion);
    return true;
  }
}

function clientLeft(): Conclusion {
  return { status: 499, failure: { code: "Aborted", error: new Aborted() } };
}

const watched = new WeakSet<object>();

/** Whether a failure of this body is observed already. */
export function isWatched(body: ReadableStream): boolean {
  return watched.has(body);
}

export type Timer = ReturnType<typeof setTimeout>;

/** Keeps a timer from holding the process open. In a browser or a Worker it is a number, and holds nothing. */
export function inBackground(timer: Timer): Timer {
  return typeof timer === "object" ? timer.unref() : timer;
}
