import { PROBLEM_TYPE } from "../../http/problem.js";
import type { GuardInput } from "../guard.js";
import type { RawHeaders, RawQuery } from "../input.js";
import type { Payload } from "../request/body.js";
import type { Incoming } from "./incoming.js";

/** What guards and the handler get. A `Request` and a signal cost more than all the rest, so they wait to be asked for. */
export class RequestInput implements GuardInput {
  params: Record<string, string> = {};
  query: RawQuery = {};
  body: unknown;
  context: object = {};

  readonly #incoming: Incoming;
  #headers: RawHeaders | undefined;
  #payload: Payload | undefined;
  #request: Request | undefined;

  constructor(incoming: Incoming) {
    this.#incoming = incoming;
  }

  get headers(): RawHeaders {
    return (this.#headers ??= asUserSent(this.#incoming.headers()));
  }

  set headers(validated: RawHeaders) {
    this.#headers = validated;
  }

  get address(): string | undefined {
    return this.#incoming.address();
  }

  get signal(): AbortSignal {
    return this.#incoming.signal;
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

  /** One header, without the cost of copying them all. */
  static header(input: GuardInput, name: string): string | undefined {
    return #incoming in input && !input.#headers ? input.#incoming.header(name) : input.headers[name];
  }

  static peer(input: GuardInput): string | undefined {
    return #incoming in input ? input.#incoming.peer() : input.address;
  }

  static receive(input: RequestInput, payload: Payload): void {
    input.#payload = payload;
    input.#request = undefined;
  }
}

function bodyOf(payload: Payload | undefined): BodyInit | null {
  if (!payload) return null;
  if ("value" in payload) return JSON.stringify(payload.value);
  return "text" in payload ? payload.text : payload.slice();
}

/** What the client adds to an `Accept` of the user's own, so that `negotiate` works. */
const ADDED_BY_CLIENT = `, ${PROBLEM_TYPE};q=0.001`;

function asUserSent(headers: RawHeaders): RawHeaders {
  const { accept } = headers;
  return accept?.endsWith(ADDED_BY_CLIENT)
    ? { ...headers, accept: accept.slice(0, -ADDED_BY_CLIENT.length) }
    : headers;
}
