// Tracers record what a route passes to `next`. So a mounted route's 5xx takes that way, to a handler of ours just below.
import type { NextFunction, Request, Response } from "express";
import type { Answer } from "../../http/answer.js";
import { forTracers } from "../../http/host-error.js";
import { ExpressExchange } from "./exchange.js";

const waiting = new WeakMap<object, () => void>();

export class TracedExchange extends ExpressExchange {
  #error: Error | undefined;

  constructor(
    request: Request,
    response: Response,
    private readonly next: NextFunction,
  ) {
    super(request, response);
  }

  override recordError(error: unknown): void {
    super.recordError(error);
    this.#error = forTracers(error);
  }

  override send(answer: Answer): void {
    if (!this.#error || this.response.headersSent) return super.send(answer);
    waiting.set(this.message, () => super.send(answer));
    this.next(this.#error);
  }
}

export function sendWaiting(error: unknown, request: Request, _response: Response, next: NextFunction): void {
  const send = waiting.get(request) ?? (() => next(error));
  waiting.delete(request);
  send();
}
