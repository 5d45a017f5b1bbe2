import type { Context } from "hono";
import { peek } from "../../errors/unknown-value.js";
import type { Answer } from "../../http/response/answer.js";
import type { Payload } from "../../http/request/body.js";
import type { Incoming } from "../../http/pipeline/request-input.js";
import { isAdditive } from "../../http/response/headers.js";
import type { RawHeaders } from "../../http/routes/route.js";
import { group } from "../../http/request/shape.js";

/** Under `@hono/node-server`, `c.req.raw` is a stand-in that turns slow once its body or signal is touched. */
export class HonoIncoming implements Incoming<Response> {
  readonly method: string;
  readonly target: string;

  constructor(
    private readonly c: Context,
    private readonly pattern: (c: Context) => string,
  ) {
    this.method = c.req.method;
    this.target = c.req.url;
  }

  get route(): string {
    return this.pattern(this.c);
  }

  /** Node's own request, if that is the server. */
  private get message(): unknown {
    return peek(this.c.env, "incoming");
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
    const address = peek(peek(this.message, "socket"), "remoteAddress");
    return typeof address === "string" ? address : undefined;
  }

  isGone(): boolean {
    const destroyed = peek(peek(this.message, "socket"), "destroyed");
    return typeof destroyed === "boolean" ? destroyed : this.c.req.raw.signal.aborted;
  }

  onGone(listener: () => void): void {
    this.c.req.raw.signal.addEventListener("abort", listener);
  }

  hasBody(): boolean {
    if (peek(this.message, "httpVersionMajor") !== 1) return this.c.req.raw.body !== null;
    return (this.header("content-length") ?? (this.header("transfer-encoding") ? "" : "0")) !== "0";
  }

  async read(limit: number): Promise<Payload | undefined> {
    const { req } = this.c;
    const cached = Object.keys(req.bodyCache);
    // Node reads no more than the declared length, which has been checked. Any other body has to be counted.
    if (cached.length === 0 && !(this.message && this.header("content-length"))) {
      return readStream(req.raw.body, limit);
    }
    const isWhole = cached.length === 0 || cached.includes("arrayBuffer");
    const bytes = new Uint8Array(await req.arrayBuffer());
    if (bytes.length > limit) return undefined;
    if (isWhole) return bytes;
    return cached.includes("formData") ? { value: group(await req.formData()) } : { text: await req.text() };
  }

  send({ status, headers, body }: Answer): Response {
    const { "content-type": type, ...others } = headers;
    // Set on the context, since Hono lets what middleware has set there win over a response's own.
    for (const [name, value] of Object.entries(others)) {
      [value]
        .flat()
        .forEach((each, index) => this.c.header(name, each, { append: index > 0 || isAdditive(name) }));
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
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    // Cancelling would close the socket before the 413 is out.
    if ((size += step.value.length) > limit) return void reader.releaseLock();
    chunks.push(step.value);
  }
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}
