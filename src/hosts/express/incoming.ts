import { pipeline } from "node:stream";
import type { Request, Response } from "express";
import { attempt } from "../../core/try.js";
import { panic } from "../../errors/panic.js";
import { peek } from "../../errors/unknown-value.js";
import type { Answer } from "../../http/answer.js";
import { isAdditive } from "../../http/headers.js";
import { defineLazily, forLoggers } from "../../http/host-error.js";
import type { Payload } from "../../routes/request/body.js";
import { isJsonType, parseParameterized } from "../../routes/request/media-type.js";
import { readStream } from "../node-http/body.js";
import { NodeIncoming } from "../node-http/incoming.js";
import { checkTrust, having } from "../node-http/proxies.js";
import { type Position, patternOf } from "./router.js";

export class ExpressIncoming extends NodeIncoming {
  declare protected readonly message: Request;
  declare protected readonly response: Response;
  readonly target: string;
  readonly #position: Position;

  constructor(
    request: Request,
    response: Response,
    private readonly matchedRoute: unknown = request.route,
  ) {
    super(request, request, response);
    this.target = request.url;
    this.#position = { app: request.app, baseUrl: request.baseUrl, path: request.path };
  }

  get route(): string {
    return patternOf(this.matchedRoute, this.#position);
  }

  hostArguments(): unknown[] {
    return [this.message, this.response];
  }

  address(): string | undefined {
    const { message } = this;
    checkTrust(message.app, "Express's trust proxy", (headers) => having(message, "headers", headers).ip);
    return message.ip;
  }

  recordError(error: unknown): void {
    // This is where pino-http and its kin look.
    defineLazily(this.response, "err", () => forLoggers(error));
  }

  param(name: string): string | undefined {
    return this.message.params[name]?.toString();
  }

  url(): string {
    const { message } = this;
    // Express 4's `host` is deprecated, and has no port.
    const host = "_router" in message.app ? message.headers.host : message.host;
    return this.urlOf(message.protocol, host, message.originalUrl);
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

  send({ status, headers, body }: Answer): void {
    const { response } = this;
    if (response.headersSent) return;
    response.statusCode = status;
    for (const [name, value] of Object.entries(headers)) {
      if (isAdditive(name)) response.append(name, value);
      else response.setHeader(name, value);
    }
    if (body instanceof ReadableStream) {
      const stream = this.streamOf(body);
      pipeline(stream, response, () => undefined);
      // The `compression` middleware holds chunks back until its `flush` is called.
      const flush = peek(response, "flush");
      const isEvents = headers["content-type"] === "text/event-stream";
      if (isEvents && typeof flush === "function") {
        stream.on("data", () => {
          flush.call(response);
        });
      }
      return;
    }
    // Node works the length out too, but not for HEAD.
    if (body !== null) response.setHeader("content-length", Buffer.byteLength(body));
    response.end(body ?? undefined);
  }
}

/** A value too deep to print is too large as well. */
function sizeOf(body: unknown): number {
  const text = attempt(() => (typeof body === "string" ? body : JSON.stringify(body)));
  return text.mapOr(Infinity, (each) => Buffer.byteLength(each));
}
