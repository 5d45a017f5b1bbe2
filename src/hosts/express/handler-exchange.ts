import type { NextFunction } from "express";
import type { Answer, Head } from "../../http/answer.js";
import type { HandlerExchange } from "../../http/handle.js";
import { isOtherThanJson } from "../node-http/message.js";
import { ExpressExchange } from "./exchange.js";

export class ExpressHandlerExchange extends ExpressExchange implements HandlerExchange<void> {
  hostStatus(): number {
    return this.response.statusCode;
  }

  hasPlainSerializer(): boolean {
    return !this.response.app.get("json replacer");
  }

  sendJson(head: Head, value: unknown): void {
    const { response } = this;
    if (response.headersSent) return;
    // `res.json` would keep it, and JSON that is labelled as a page is run as one.
    if (isOtherThanJson(response.getHeader("content-type"))) response.removeHeader("content-type");
    this.setHead(head);
    response.json(value);
  }

  /** A success that is whole goes through `res.send`, which gives it the app's ETag. */
  override send(answer: Answer): void {
    const { body, failure } = answer;
    if (failure || body === null || body instanceof ReadableStream) return super.send(answer);
    if (this.response.headersSent) return;
    this.setHead(answer);
    this.response.send(
      typeof body === "string" ? body : Buffer.from(body.buffer, body.byteOffset, body.length),
    );
  }
}

/** Express 4 hears of a throw, but not of a rejection. */
export function passOn(bug: unknown, next: NextFunction | undefined): void {
  if (!next) throw bug;
  // Given nothing, `next` would go on to the next route.
  next(bug || new Error("Rejected promise"));
}
