// What Express and Fastify have in common in answering: Node's own response.
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { reportBug } from "../../errors/safe-report.js";
import { HostExchange } from "../../http/exchange.js";
import { isWatched } from "../../http/stream/transfer.js";
import { disconnect, hasLeft } from "./message.js";

const cut = new WeakSet<object>();

/** Whether this response was broken off because its body failed. */
export function wasCut(response: object): boolean {
  return cut.has(response);
}

export abstract class NodeExchange extends HostExchange {
  abstract readonly route: string;
  readonly method: string;

  constructor(
    readonly hostRequest: { readonly headers: IncomingHttpHeaders },
    protected readonly message: IncomingMessage,
    protected readonly response: ServerResponse,
  ) {
    super();
    this.method = message.method ?? "";
  }

  /** A body for Node to pipe. If it fails, the connection is cut, since its status has gone out. */
  protected streamOf(body: ReadableStream<Uint8Array>): Readable {
    // Node's types for web streams are not the DOM's.
    return Readable.fromWeb(body as never).once("error", (error) => {
      if (!this.isGone() && !isWatched(body)) reportBug(`the body of ${this.route} failed`, error);
      cut.add(this.response);
      // Without an error, an HTTP/2 stream would end as if it were whole.
      this.response.destroy(this.message.httpVersionMajor > 1 ? error : undefined);
    });
  }

  header(name: string): string | undefined {
    return this.hostRequest.headers[name]?.toString();
  }

  isGone(): boolean {
    return hasLeft(this.message, this.response);
  }

  onClose(listener: () => void): void {
    this.response.once("close", listener);
  }

  isOwnResponse(value: unknown): boolean {
    return value === this.response;
  }

  leaveToHandler(onEnd: () => void): void {
    if (this.response.writableEnded || this.isGone()) onEnd();
    else this.onClose(onEnd);
  }

  reportsEveryClose(): boolean {
    return true;
  }

  disconnect(): void {
    disconnect(this.response);
  }

  sentStatus(): number | undefined {
    return this.response.headersSent ? this.response.statusCode : undefined;
  }
}
