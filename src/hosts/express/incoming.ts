import { attempt } from "../../core/try.js";
import { panic } from "../../errors/panic.js";
import type { RawHeaders } from "../../routes/input.js";
import type { Incoming } from "../../routes/pipeline/incoming.js";
import type { Payload } from "../../routes/request/body.js";
import { isJsonType, parseParameterized } from "../../routes/request/media-type.js";
import { rawHeadersOf, readStream, urlOf } from "../node-http/incoming.js";
import { declaresBody } from "../node-http/message.js";
import { checkTrust, withProperty } from "../node-http/proxies.js";
import { TracedExchange } from "./error-path.js";

export class ExpressIncoming extends TracedExchange implements Incoming<void> {
  readonly target = this.message.url;

  headers(): RawHeaders {
    return rawHeadersOf(this.hostRequest.headers);
  }

  peer(): string | undefined {
    return this.message.socket.remoteAddress;
  }

  hostArguments(): unknown[] {
    return [this.message, this.response];
  }

  address(): string | undefined {
    const { message } = this;
    checkTrust(
      message.app,
      "Express's trust proxy",
      (headers) => withProperty(message, "headers", headers).ip,
    );
    return message.ip;
  }

  param(name: string): string | undefined {
    return this.message.params[name]?.toString();
  }

  url(): string {
    const { message } = this;
    // Express 4's `host` is deprecated, and has no port.
    const host = "_router" in message.app ? message.headers.host : message.host;
    return urlOf(message.protocol, host, message.originalUrl);
  }

  hasBody(): boolean {
    return declaresBody(this.message);
  }

  /** A parser of the app's that has read the body has held it to its own limit. */
  bodyLimit(): number | undefined {
    return this.message.readableEnded ? Infinity : undefined;
  }

  isDecompressed(): boolean {
    return this.message.readableEnded;
  }

  read(limit: number): Promise<Payload | undefined> {
    const { message } = this;
    return message.readableEnded ? Promise.resolve(this.#parsed(limit)) : readStream(message, message, limit);
  }

  #parsed(limit: number): Payload | undefined {
    const body: unknown = this.message.body;
    if (body === undefined) panic("a middleware has read the request's body and left no req.body");
    if (body instanceof Uint8Array) return body.length > limit ? undefined : new Uint8Array(body);
    // A length that was declared has been checked. Of a chunked or compressed body, only an estimate is left.
    const isMeasured = this.header("content-length") && !this.header("content-encoding");
    if (!isMeasured && sizeOf(body) > limit) return undefined;
    return typeof body === "string" && !this.#isParsedJson(body) ? { text: body } : { value: body };
  }

  /** `express.json({ strict: false })` leaves a string as `express.text()` does, but without the quotes that were sent. */
  #isParsedJson(text: string): boolean {
    const { value: type } = parseParameterized(this.header("content-type"));
    return (
      isJsonType(type) && Buffer.byteLength(JSON.stringify(text)) === Number(this.header("content-length"))
    );
  }
}

/** A value too deep to print is too large as well. */
function sizeOf(body: unknown): number {
  const text = attempt(() => (typeof body === "string" ? body : JSON.stringify(body)));
  return text.mapOr(Infinity, (each) => Buffer.byteLength(each));
}
