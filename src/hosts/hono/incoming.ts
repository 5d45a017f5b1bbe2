import type { IncomingMessage, ServerResponse } from "node:http";
import type { Context } from "hono";
import type { Answer } from "../../http/answer.js";
import { endToEnd, isAdditive } from "../../http/headers.js";
import { defineLazily, forTracers } from "../../http/host-error.js";
import type { RawHeaders } from "../../routes/input.js";
import { BodyBuffer } from "../../routes/pipeline/body-buffer.js";
import { Incoming } from "../../routes/pipeline/incoming.js";
import type { Payload } from "../../routes/request/body.js";
import { group } from "../../routes/request/shape.js";
import { declaresBody, disconnect, hasLeft } from "../node-http/message.js";
import { routePath } from "./router.js";

interface NodeBindings {
  readonly incoming: IncomingMessage;
  readonly outgoing?: ServerResponse;
}

/** Under `@hono/node-server`, `c.req.raw` is a stand-in that turns slow once its body or signal is touched. */
export class HonoIncoming extends Incoming<Response> {
  readonly method: string;
  readonly target: string;
  /** Whether there was a response already, which ours is then meant to replace. */
  readonly #replaces: boolean;
  /** Hono 5 winds its own back as middleware returns, which may be before a stream ends. */
  readonly #routeIndex: number;

  constructor(
    private readonly c: Context,
    private readonly pattern?: string,
  ) {
    super();
    this.method = c.req.method;
    this.target = c.req.url;
    this.#replaces = c.finalized;
    this.#routeIndex = c.req.routeIndex;
  }

  get route(): string {
    return this.pattern ?? routePath(this.c, this.#routeIndex);
  }

  get hostRequest(): Context {
    return this.c;
  }

  hostArguments(): unknown[] {
    return [this.c];
  }

  /** Node's own request and response, if that is the server. A WebSocket's upgrade has no response. */
  get #node(): NodeBindings | undefined {
    // On other runtimes `env` is the user's, or nothing.
    const env = this.c.env as Partial<NodeBindings> | undefined;
    return env?.incoming?.socket ? (env as NodeBindings) : undefined;
  }

  param(name: string): string | undefined {
    return this.c.req.param(name);
  }

  url(): string {
    return this.target;
  }

  header(name: string): string | undefined {
    return this.c.req.header(name);
  }

  headers(): RawHeaders {
    return this.c.req.header();
  }

  address(): string | undefined {
    return this.peer();
  }

  peer(): string | undefined {
    return this.#node?.incoming.socket.remoteAddress;
  }

  isGone(): boolean {
    const node = this.#node;
    return node ? hasLeft(node.incoming, node.outgoing) : this.c.req.raw.signal.aborted;
  }

  onClose(listener: () => void): void {
    const response = this.#node?.outgoing;
    if (response) response.once("close", listener);
    else this.c.req.raw.signal.addEventListener("abort", listener);
  }

  tellsEveryClose(): boolean {
    return this.#node?.outgoing !== undefined;
  }

  disconnect(): void {
    disconnect(this.#node?.outgoing);
  }

  recordError(error: unknown): void {
    if (this.c.error !== error) defineLazily(this.c, "error", () => forTracers(error));
  }

  hasBody(): boolean {
    const message = this.#node?.incoming;
    return message?.httpVersionMajor === 1 ? declaresBody(message) : this.c.req.raw.body !== null;
  }

  bodyLimit(): undefined {
    return undefined;
  }

  isDecompressed(): boolean {
    return false;
  }

  sentStatus(): number | undefined {
    return this.c.finalized && !this.#replaces ? this.c.res.status : undefined;
  }

  read(limit: number): Promise<Payload | undefined> {
    const { req } = this.c;
    if (Object.keys(req.bodyCache).length > 0) return this.#readAgain(limit);
    // Node reads no more than the declared length, which has been checked. Any other body has to be counted.
    if (!this.#node?.incoming.headers["content-length"]) return readStream(req.raw.body, limit);
    return req
      .arrayBuffer()
      .then((buffer) => (buffer.byteLength > limit ? undefined : new Uint8Array(buffer)));
  }

  /** What is left of a body that middleware has read. */
  async #readAgain(limit: number): Promise<Payload | undefined> {
    const { req } = this.c;
    const cached = Object.keys(req.bodyCache);
    const bytes = new Uint8Array(await req.arrayBuffer());
    if (bytes.length > limit) return undefined;
    if (cached.includes("arrayBuffer")) return bytes;
    return cached.includes("formData") ? { value: group(await req.formData()) } : { text: await req.text() };
  }

  send({ status, headers, body }: Answer): Response {
    if (this.sentStatus() !== undefined) return this.c.res;
    const isHttp2 = this.#node?.incoming.httpVersionMajor === 2;
    const type = headers["content-type"];
    // Set on the context, since Hono lets what middleware has set there win over a response's own.
    for (const [name, value] of Object.entries(isHttp2 ? endToEnd(headers) : headers)) {
      if (name === "content-type") continue;
      for (const [index, each] of [value].flat().entries()) {
        this.c.header(name, each, { append: index > 0 || isAdditive(name) });
      }
    }
    // A bare `new Response` would drop what middleware set. Hono's types list statuses and buffers more narrowly.
    return this.c.newResponse(body as never, status as never, type ? { "content-type": type } : {});
  }
}

async function readStream(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
): Promise<Uint8Array | undefined> {
  if (!stream) return new Uint8Array();
  const reader = stream.getReader();
  const body = new BodyBuffer(limit);
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    if (body.add(step.value)) continue;
    // Cancelling would close the socket before the 413 is out.
    reader.releaseLock();
    return undefined;
  }
  return body.take();
}
