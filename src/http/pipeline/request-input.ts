import type { Payload } from "../request/body.js";
import type { GuardInput } from "../routes/guard.js";
import type { RawHeaders, RawQuery } from "../routes/route.js";
import type { Exchange } from "../response/serve.js";

/** One request, as the pipeline reads it. Each host implements it, and does no work until it is asked. */
export interface Incoming<Sent = unknown> extends Exchange<Sent> {
  /** The path and query as they were sent, with or without an origin before them. */
  readonly target: string;
  /** A path param as the host matched it, decoded once. */
  param(name: string): string | undefined;
  url(): string;
  header(name: string): string | undefined;
  headers(): RawHeaders;
  address(): string | undefined;
  onGone(listener: () => void): void;
  hasBody(): boolean;
  /** Gives `undefined`, and keeps nothing, once the body passes `limit`. */
  read(limit: number): Promise<Payload | undefined>;
}

/** What guards and the handler get. A `Request` and a signal cost more than all the rest, so they wait to be asked for. */
export class Call implements GuardInput {
  params: Record<string, string> = {};
  query: RawQuery = {};
  body: unknown;
  context: object = {};

  readonly #incoming: Incoming;
  #headers: RawHeaders | undefined;
  #payload: Payload | undefined;
  #request: Request | undefined;
  #controller: AbortController | undefined;

  constructor(incoming: Incoming) {
    this.#incoming = incoming;
  }

  get headers(): RawHeaders {
    return (this.#headers ??= this.#incoming.headers());
  }

  set headers(validated: RawHeaders) {
    this.#headers = validated;
  }

  get address(): string | undefined {
    return this.#incoming.address();
  }

  get signal(): AbortSignal {
    return Call.controllerOf(this).signal;
  }

  get request(): Request {
    const incoming = this.#incoming;
    // Of a host's headers, none is `undefined`.
    const headers = incoming.headers() as Record<string, string>;
    return (this.#request ??= new Request(incoming.url(), {
      method: incoming.method,
      headers,
      body: bodyOf(this.#payload),
      signal: this.signal,
    }));
  }

  // These are static so that a handler's input has no more on it than its type says.

  static controllerOf(call: Call): AbortController {
    if (call.#controller) return call.#controller;
    const controller = (call.#controller = new AbortController());
    if (call.#incoming.isGone()) controller.abort();
    else call.#incoming.onGone(() => controller.abort());
    return controller;
  }

  static receive(call: Call, payload: Payload): void {
    call.#payload = payload;
    call.#request = undefined;
  }
}

function bodyOf(payload: Payload | undefined): BodyInit | null {
  if (!payload) return null;
  return "value" in payload
    ? JSON.stringify(payload.value)
    : "text" in payload
      ? payload.text
      : payload.slice();
}
