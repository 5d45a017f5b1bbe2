import type { Answer } from "./answer.js";

/** One request, as far as answering it goes. Each host implements it, and so does `toResponse`, which has no host. */
export interface Exchange<Sent = unknown> {
  readonly method: string;
  readonly route: string;
  /** The host's own object for this request. */
  readonly hostRequest?: object | undefined;
  /** What `render` gets as the request where there is no host. */
  readonly fetchRequest?: Request | undefined;
  header(name: string): string | undefined;
  /** Whether the client has disconnected. */
  isGone(): boolean;
  /** Calls the listener when nothing more can be sent. A Fetch `Request` reports only a client that leaves, if that. */
  onClose(listener: () => void): void;
  /** Whether `onClose` fires however the response ends, as it does on Node. */
  reportsEveryClose?(): boolean;
  /** The status that the host has answered with by itself, as its timeout middleware does. */
  sentStatus?(): number | undefined;
  /** Puts the error of a 5xx where the host's loggers and tracers look. */
  recordError?(error: unknown): void;
  /** Aborts the handler's `signal`. */
  abort?(reason?: unknown): void;
  /** Closes the connection, unless the whole response has gone out. */
  disconnect?(): void;
  send(answer: Answer): Sent;
}

/** What the hosts' exchanges share: a signal that aborts when nobody will read the answer. It is made on first use. */
export abstract class HostExchange {
  abstract isGone(): boolean;
  abstract onClose(listener: () => void): void;

  #controller: AbortController | undefined;

  get signal(): AbortSignal {
    if (this.#controller) return this.#controller.signal;
    this.#controller = new AbortController();
    const abortIfGone = (): void => {
      if (this.isGone()) this.abort();
    };
    abortIfGone();
    this.onClose(abortIfGone);
    return this.#controller.signal;
  }

  abort(reason?: unknown): void {
    this.#controller ??= new AbortController();
    this.#controller.abort(reason);
  }
}
