// One open WebSocket: its handlers run one at a time and in order, and their Results go out as frames.
import { runnable } from "../../core/outcome.js";
import { expectResult } from "../../core/result.js";
import { answerBug, answerErr } from "../../http/answer.js";
import type { ErrorMap } from "../../http/error-map.js";
import type { Exchange } from "../../http/exchange.js";
import { toJson } from "../../http/json.js";
import { observeConclusion } from "../../http/observe.js";
import type { AnyOptions } from "../../http/options.js";
import { applyRender } from "../../http/render.js";
import { isReply } from "../../http/reply.js";
import { trackCleanUp } from "../../lifecycle/clean-ups.js";
import { closeOnDrain } from "../../lifecycle/draining.js";

/** The server's end of a WebSocket. */
export interface Socket {
  /** Sends a string as text, bytes as binary, and anything else as JSON. On a closed socket it does nothing. */
  send(data: unknown): void;
  close(code?: number, reason?: string): void;
}

/** The host's socket. */
export interface HostSocket {
  send(data: string | Uint8Array): void;
  close(code?: number, reason?: string): void;
  /** Stops or resumes reading, where the host can. */
  throttle(isPaused: boolean): void;
}

type Listener = (input: object) => unknown;

export interface SocketEndpoint {
  readonly route: string;
  readonly errors: ErrorMap;
  readonly idleMs: number;
  readonly maxBytes: number;
  readonly open?: Listener;
  readonly message?: Listener;
  readonly close?: Listener;
}

/** With this many messages waiting, reading stops, so a fast client cannot fill the heap. */
const BACKLOG = 16;

export class Connection {
  readonly #socket: Socket = {
    send: (data) => this.#send(data),
    close: (code = 1000, reason) => this.#close(code, reason),
  };
  readonly #withdraw = closeOnDrain(() => this.#closeAfterQueue(1001, "the server is shutting down"));
  #queue: Promise<void> = Promise.resolve();
  #waiting = 0;
  #idle: ReturnType<typeof setTimeout> | undefined;
  /** Whether new messages are taken, and whether frames can still go out. */
  #isListening = true;
  #isOpen = true;
  #hasCrashed = false;

  constructor(
    private readonly hostSocket: HostSocket,
    private readonly endpoint: SocketEndpoint,
    private readonly request: object,
    private readonly upgrade: Exchange,
    private readonly options: AnyOptions,
  ) {
    this.#enqueue(endpoint.open, {});
  }

  receive(data: string | Uint8Array): void {
    if (!this.#isListening) return;
    const size = typeof data === "string" ? new TextEncoder().encode(data).length : data.length;
    if (size > this.endpoint.maxBytes) {
      void this.#closeAfterQueue(1009, `a message is over ${this.endpoint.maxBytes} bytes`);
    } else this.#enqueue(this.endpoint.message, { data });
  }

  closed(code: number, reason: string): void {
    this.#isListening = this.#isOpen = false;
    this.#withdraw();
    this.#enqueue(this.endpoint.close, { code, reason });
    trackCleanUp(this.#queue);
  }

  #enqueue(listener: Listener | undefined, event: object): void {
    clearTimeout(this.#idle);
    if (++this.#waiting === BACKLOG) this.hostSocket.throttle(true);
    this.#queue = this.#queue.then(async () => {
      if (listener && !(this.#hasCrashed && "data" in event)) await this.#run(listener, event);
      if (--this.#waiting === 0) this.hostSocket.throttle(false);
      this.#restartIdle();
    });
  }

  async #run(listener: Listener, event: object): Promise<void> {
    const { endpoint, options } = this;
    const start = performance.now();
    let problem;
    try {
      const outcome = await runnable(listener)({ ...this.request, ...event, socket: this.#socket });
      const result = outcome === undefined ? outcome : expectResult(outcome);
      if (result?.isErr()) problem = answerErr(result.error, endpoint.errors);
      if (result?.isOk()) this.#send(isReply(result.value) ? result.value.body : result.value);
    } catch (bug) {
      problem = answerBug(bug);
    }
    const answer = problem && applyRender(problem, options, this.upgrade);

    if (answer?.failure?.code === "InternalError") {
      this.#hasCrashed = true;
      this.#close(1011, "internal error");
    } else if (answer?.body) {
      // `render` may have given a Response, whose body is a stream.
      this.#send(
        answer.body instanceof ReadableStream
          ? await new Response(answer.body).text().catch(() => undefined)
          : answer.body,
      );
    }
    if (answer || "data" in event) {
      const source = { method: "WS", route: endpoint.route, hostRequest: this.upgrade.hostRequest };
      observeConclusion(source, answer ?? { status: 200 }, options, start);
    }
  }

  #send(data: unknown): void {
    if (data === undefined || !this.#isOpen) return;
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
    this.hostSocket.send(typeof bytes === "string" || bytes instanceof Uint8Array ? bytes : toJson(bytes));
    this.#restartIdle();
  }

  #restartIdle(): void {
    clearTimeout(this.#idle);
    const { idleMs } = this.endpoint;
    if (this.#isOpen && this.#waiting === 0 && idleMs !== Infinity) {
      this.#idle = setTimeout(() => this.#close(1001, "idle"), idleMs);
    }
  }

  #closeAfterQueue(code: number, reason: string): Promise<void> {
    this.#isListening = false;
    return this.#queue.then(() => this.#close(code, reason));
  }

  #close(code: number, reason?: string): void {
    if (this.#isOpen) this.hostSocket.close(code, reason);
    this.#isListening = this.#isOpen = false;
    clearTimeout(this.#idle);
  }
}
