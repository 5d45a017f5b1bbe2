// Logs and metrics, both from `observe`.
import type { Context, MiddlewareHandler } from "hono";
import { type Logger, pino } from "pino";
import { Histogram, collectDefaultMetrics } from "prom-client";
import { ok, toLog } from "upshot";
import { hostGuard } from "upshot/hono";
import type { RequestEvent } from "upshot/http";

export const log = pino();

export type Env = { Variables: { log: Logger } };

/** Gives each request an id, in its response and in its own logger. */
export const identify: MiddlewareHandler<Env> = (c, next) => {
  const requestId = crypto.randomUUID();
  c.header("x-request-id", requestId);
  c.set("log", log.child({ requestId }));
  return next();
};

/** Hands that logger to a route. */
export const logged = hostGuard({ check: (c: Context<Env>) => ok({ log: c.var.log }) });

collectDefaultMetrics();
const durations = new Histogram({
  name: "http_request_duration_seconds",
  help: "How long requests took",
  labelNames: ["method", "route", "status", "code"],
});

export const observerFor =
  (slowMs: number) =>
  ({ error, ...event }: RequestEvent, c: Context<Env>) => {
    const { method, route, status, code = "", durationMs } = event;
    durations.observe({ method, route, status, code }, durationMs / 1000);

    const line = { ...event, slow: durationMs > slowMs };
    if (status >= 500) c.var.log.error({ ...line, err: toLog(error) });
    else c.var.log[line.slow ? "warn" : "info"]({ ...line, error: code ? toLog(error).message : undefined });
  };

export type Observer = ReturnType<typeof observerFor>;
