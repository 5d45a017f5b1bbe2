import type { RawHeaders } from "../../routes/input.js";
import { BodyBuffer } from "../../routes/pipeline/body-buffer.js";
import type { Incoming } from "../../routes/pipeline/incoming.js";
import type { Payload } from "../../routes/request/body.js";
import { group } from "../../routes/request/shape.js";
import { declaresBody } from "../node-http/message.js";
import { HonoExchange } from "./exchange.js";

export class HonoIncoming extends HonoExchange implements Incoming<Response> {
  readonly target = this.c.req.url;

  hostArguments(): unknown[] {
    return [this.c];
  }

  param(name: string): string | undefined {
    return this.c.req.param(name);
  }

  url(): string {
    return this.target;
  }

  headers(): RawHeaders {
    return this.c.req.header();
  }

  address(): string | undefined {
    return this.peer();
  }

  peer(): string | undefined {
    return this.node?.incoming.socket.remoteAddress;
  }

  hasBody(): boolean {
    const message = this.node?.incoming;
    return message?.httpVersionMajor === 1 ? declaresBody(message) : this.c.req.raw.body !== null;
  }

  bodyLimit(): undefined {
    return undefined;
  }

  isDecompressed(): boolean {
    return false;
  }

  read(limit: number): Promise<Payload | undefined> {
    const { req } = this.c;
    if (Object.keys(req.bodyCache).length > 0) return this.#readAgain(limit);
    // Node reads no more than the declared length, which has been checked. Any other body has to be counted.
    if (!this.node?.incoming.headers["content-length"]) return readStream(req.raw.body, limit);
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
