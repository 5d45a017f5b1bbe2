import type { Context, Env, Hono } from "hono";
import type { HostOptions } from "../../http/options.js";
import { hostError, notFound } from "../../http/unrouted.js";
import type { App } from "./app.js";
import { HonoExchange } from "./exchange.js";
import { refusePostponed } from "./wrong-method.js";

/** Gives Hono's own 404s and errors the same format as a route's. */
export function fallback<E extends Env>(app: App<E>, options?: HostOptions<Context<E>>): void;
export function fallback(app: Hono, options: HostOptions<Context> = {}): void {
  app.notFound((c) => refusePostponed(c) ?? notFound(new HonoExchange(c, "*"), options));
  app.onError((error, c) => {
    const own = "getResponse" in error ? error.getResponse() : undefined;
    // A middleware's own answer, such as a redirect, is no error.
    if (own && own.status < 400) return own;
    return hostError(new HonoExchange(c), { error, status: own?.status, headers: own?.headers }, options);
  });
}
