import { pipeline } from "node:stream";
import type { Request, Response } from "express";
import { peek } from "../../errors/unknown-value.js";
import type { Answer, Head } from "../../http/answer.js";
import type { Exchange } from "../../http/exchange.js";
import { isAdditive } from "../../http/headers.js";
import { defineLazily, forLoggers } from "../../http/host-error.js";
import { NodeExchange } from "../node-http/exchange.js";
import { type Position, patternOf } from "./router.js";

export class ExpressExchange extends NodeExchange implements Exchange<void> {
  declare protected readonly message: Request;
  declare protected readonly response: Response;
  readonly #position: Position;

  constructor(
    request: Request,
    response: Response,
    private readonly matchedRoute: unknown = request.route,
  ) {
    super(request, request, response);
    this.#position = { app: request.app, baseUrl: request.baseUrl, path: request.path };
  }

  get route(): string {
    return patternOf(this.matchedRoute, this.#position);
  }

  recordError(error: unknown): void {
    // This is where pino-http and its kin look.
    defineLazily(this.response, "err", () => forLoggers(error));
  }

  protected setHead({ status, headers }: Head): void {
    this.response.statusCode = status;
    for (const [name, value] of Object.entries(headers)) {
      if (isAdditive(name)) this.response.append(name, value);
      else this.response.setHeader(name, value);
    }
  }

  send(answer: Answer): void {
    const { response } = this;
    const { headers, body } = answer;
    if (response.headersSent) return;
    this.setHead(answer);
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
