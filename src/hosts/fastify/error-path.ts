// Tracers record what reaches the `onError` hooks. So a mounted route's 5xx takes that way, to an error handler of ours.
import type { FastifyRequest, RouteOptions } from "fastify";
import type { Answer } from "../../http/answer.js";
import { forTracers } from "../../http/host-error.js";
import { FastifyExchange } from "./exchange.js";

const waiting = new WeakMap<object, () => void>();

export class TracedExchange extends FastifyExchange {
  #error: Error | undefined;

  override recordError(error: unknown): void {
    super.recordError(error);
    this.#error = forTracers(error);
  }

  override send(answer: Answer): void {
    if (!this.#error || this.sentStatus() !== undefined) return super.send(answer);
    waiting.set(this.hostRequest, () => super.send(answer));
    this.reply.code(answer.status).send(this.#error);
  }
}

/** Sends the answer that waits for this request, and tells whether there was one. */
export function sendWaiting(request: FastifyRequest): boolean {
  const send = waiting.get(request);
  waiting.delete(request);
  send?.();
  return send !== undefined;
}

/** An `onRoute` hook of the app's may give our routes an error handler, which would get the error before ours does. */
export function keepWaitingFirst(route: RouteOptions): void {
  const { errorHandler } = route;
  if (!errorHandler) return;
  route.errorHandler = function (error, request, reply) {
    return sendWaiting(request) ? undefined : errorHandler.call(this, error, request, reply);
  };
}
