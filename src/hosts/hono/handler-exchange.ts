import type { Head } from "../../http/answer.js";
import type { HandlerExchange } from "../../http/handle.js";
import { HonoExchange } from "./exchange.js";

export class HonoHandlerExchange extends HonoExchange implements HandlerExchange<Response> {
  hostStatus(): number {
    return this.peekResponse().status;
  }

  hasPlainSerializer(): boolean {
    return true;
  }

  sendJson({ status, headers }: Head, value: unknown): Response {
    if (this.sentStatus() !== undefined) return this.c.res;
    this.setHeaders(headers);
    const type = headers["content-type"] ?? "application/json";
    // Hono's types list statuses and JSON values more narrowly. The header is spelt as the one that it replaces.
    return this.c.json(value as never, status as never, { "Content-Type": type });
  }
}
