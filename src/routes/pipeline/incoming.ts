import type { Answer } from "../../http/answer.js";
import type { Exchange } from "../../http/exchange.js";
import type { RawHeaders } from "../input.js";
import type { Payload } from "../request/body.js";

export type HostName = "Hono" | "Express" | "Fastify";

/** One request, as the pipeline reads it. Each host extends it, and does no work until it is asked. */
export abstract class Incoming<Sent = unknown> implements Exchange<Sent> {
  abstract readonly method: string;
  abstract readonly route: string;
  /** The path and query as they were sent, with or without an origin before them. */
  abstract readonly target: string;
  abstract readonly hostRequest: object;
  /** What the host gives its own handlers. */
  abstract hostArguments(): unknown[];

  /** A param of the path, as the host matched and decoded it. */
  abstract param(name: string): string | undefined;
  abstract url(): string;
  abstract header(name: string): string | undefined;
  abstract headers(): RawHeaders;
  /** The client's address, as the host has worked it out from the proxies that it trusts. */
  abstract address(): string | undefined;
  /** The address at the other end of the socket. */
  abstract peer(): string | undefined;

  abstract hasBody(): boolean;
  /** The host's own limit for this request's body, if it has one. */
  abstract bodyLimit(): number | undefined;
  /** Whether the host undoes the body's Content-Encoding. */
  abstract isDecompressed(): boolean;
  /** Gives `undefined`, and keeps nothing, once the body passes `limit`. */
  abstract read(limit: number): Promise<Payload | undefined>;

  abstract isGone(): boolean;
  abstract onClose(listener: () => void): void;
  abstract send(answer: Answer): Sent;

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
