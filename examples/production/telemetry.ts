// Logs and metrics, both from `observe`.
import { AsyncLocalStorage } from "node:async_hooks";
import type { MiddlewareHandler } from "hono";
import { pino } from "pino";
import { Histogram, collectDefaultMetrics } from "prom-client";
import { report } from "upshot";
import type { RequestEvent } from "upshot/http";

export const log = pino();

const requestIds = new AsyncLocalStorage<string>();

/** Gives each request an id, in its response and in its log line. */
export const identify: MiddlewareHandler = (c, next) => {
  const id = crypto.randomUUID();
  c.header("x-request-id", id);
  return requestIds.run(id, next);
};

collectDefaultMetrics();
const durations = new Histogram({
  name: "http_request_duration_seconds",
  help: "How long requests took",
  labelNames: ["method", "route", "status", "code"],
});

export const observerFor =
  (slowMs: number) =>
  ({ error, ...event }: RequestEvent) => {
    const { method, route, status, code = "", durationMs } = event;
    durations.observe({ method, route, status, code }, durationMs / 1000);

    const slow = durationMs > slowMs;
    const chain = code ? report(error, { style: "line", stack: status === 500 }) : undefined;
    const level = status >= 500 ? "error" : slow ? "warn" : "info";
    log[level]({ requestId: requestIds.getStore(), ...event, slow, error: chain });
  };
