// What Express and Fastify have in common: Node's own request and response.
import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import type { Answer } from "../../http/response/answer.js";
import type { Payload } from "../../http/request/body.js";
import type { Incoming } from "../../http/pipeline/request-input.js";
import { reportBug } from "../../http/response/options.js";
import type { RawHeaders } from "../../http/routes/route.js";

export abstract class NodeIncoming implements Incoming<void> {
  readonly method: string;
  readonly target: string;

  constructor(
    protected readonly message: IncomingMessage,
    protected readonly response: ServerResponse,
    readonly route: string,
  ) {
    this.method = message.method ?? "";
    this.target = message.url ?? "";
  }

  abstract send(answer: Answer): void;
  abstract read(limit: number): Promise<Payload | undefined>;
  abstract param(name: string): string | undefined;
  abstract url(): string;

  /** The client chooses the Host header, so it may be no host at all. */
  protected urlOf(protocol: string, host: string | undefined, target: string): string {
    const origin = `${protocol}://${host}`;
    if (!target.startsWith("/")) return target;
    return (host && !/[/?#@\\]/.test(host) && URL.canParse(origin) ? origin : "http://localhost") + target;
  }

  /** A body for Node to pipe. If it fails, the connection is cut: the status was a success, and has been observed as one. */
  protected streamOf(body: ReadableStream<Uint8Array>): Readable {
    // Node's types for web streams are not the DOM's.
    return Readable.fromWeb(body as never).once("error", (error) => {
      if (!this.isGone()) reportBug(`the body of ${this.route} failed`, error);
      this.response.destroy();
    });
  }

  header(name: string): string | undefined {
    return this.message.headers[name]?.toString();
  }

  headers(): RawHeaders {
    const names = Object.keys(this.message.headers).filter((name) => !name.startsWith(":"));
    return Object.fromEntries(names.map((name) => [name, this.header(name)]));
  }

  address(): string | undefined {
    return this.message.socket.remoteAddress;
  }

  isGone(): boolean {
    return !this.response.writableEnded && (this.response.destroyed || this.message.socket.destroyed);
  }

  onGone(listener: () => void): void {
    this.response.once("close", () => this.response.writableEnded || listener());
  }

  hasBody(): boolean {
    const { headers, httpVersionMajor } = this.message;
    const length = headers["content-length"];
    return length === undefined ? "transfer-encoding" in headers || httpVersionMajor > 1 : length !== "0";
  }
}

/** Past the limit the rest is read and dropped: a client that is still sending would not see an answer on a closed socket. */
export function readStream(stream: Readable, limit: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let size = 0;
    const cutOff = (): void =>
      void (stream.readableEnded || reject(new Error("the request's body was cut off")));
    if (stream.readableEnded) return resolve(new Uint8Array());
    if (stream.destroyed) return cutOff();
    stream.on("data", (chunk: Buffer | string) => {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if ((size += bytes.length) <= limit) return void chunks.push(bytes);
      chunks.length = 0;
      resolve(undefined);
    });
    // A copy, since a small Buffer is a view of a pool that holds other requests' bytes.
    stream.on("end", () => resolve(new Uint8Array(Buffer.concat(chunks))));
    stream.on("error", reject).on("close", cutOff).resume();
  });
}
