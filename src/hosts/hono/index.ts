import type { Context, Hono, Next } from "hono";
import { matchedRoutes, routePath } from "hono/route";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/response/error-map.js";
import type { ResponseOptions } from "../../http/response/options.js";
import { METHODS, segmentsOf, shapeOf } from "../../http/routes/path.js";
import { type MountOptions, pipelineFor } from "../../http/pipeline/pipeline.js";
import type { Handler } from "../../http/routes/definition.js";
import type { Route } from "../../http/routes/route.js";
import { type ErrorMapFor, serve } from "../../http/response/serve.js";
import { matches, register } from "../../http/routes/table.js";
import { hostError, notFound, wrongMethod } from "../../http/pipeline/unrouted.js";
import { HonoIncoming } from "./incoming.js";

/** A Hono app with any bindings, routes and base path. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the parameters are invariant, so nothing else takes them all
type App = Hono<any, any, any>;

/**
 * Makes one Hono handler from a function that returns a Result, or from a `?` body.
 *
 * @example
 * import { Hono } from "hono";
 *
 * new Hono().get("/stock/:item", handle({ SoldOut: 409 }, (c) => (c.req.param("item") ? ok(3) : err({ _tag: "SoldOut" }))));
 */
export function handle<
  C extends Context = Context,
  const Errors = object,
  Keys extends string = never,
  O extends ResultOrGenerator = never,
  Early extends ResultOrGenerator = never,
>(
  errors: ErrorMapFor<O, Errors, Keys, Early>,
  handler: Handler<[c: C], O, Early>,
  options?: ResponseOptions,
): (c: C) => Response | Promise<Response>;
export function handle(
  errors: ErrorMap,
  handler: (c: Context) => unknown,
  options: ResponseOptions = {},
): (c: Context) => Response | Promise<Response> {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (c) => serve(new HonoIncoming(c, routePath), () => run(c), errors, options);
}

/** The handlers that answer 405, so that one of them does not take another for a route. */
const refusers = new WeakSet<object>();

/**
 * Serves routes on a Hono app. Its middleware runs for them as for its own.
 *
 * @example
 * import { Hono } from "hono";
 * import { route } from "upshot/http";
 *
 * mount(new Hono(), [route("GET /ping", { handler: () => ok("pong") })]);
 */
export function mount(app: App, routes: readonly Route[], options?: MountOptions): void;
export function mount(app: Hono, routes: readonly Route[], options: MountOptions = {}): void {
  const entries = register(app, routes);
  for (const { method, path, route } of entries) {
    const run = pipelineFor(route, options);
    app.on(method, path, (c) => run(new HonoIncoming(c, routePath)));
  }

  const byShape = new Map<string, { path: string; own: string[] }>();
  for (const { method, path } of entries) {
    const shape = shapeOf(path);
    byShape.set(shape, { path, own: [...(byShape.get(shape)?.own ?? []), method] });
  }

  // Only the free methods get a refuser, since a second handler on a route takes it off Hono's fast path.
  for (const { path, own } of byShape.values()) {
    const refuser = async (c: Context, next: Next): Promise<Response | void> => {
      // A route that was added later, ours or the app's, may take this method after all. Middleware has a `next`.
      const later = matchedRoutes(c).slice(c.req.routeIndex + 1);
      if (
        later.some(
          ({ method, handler }) => (method !== "ALL" || handler.length < 2) && !refusers.has(handler),
        )
      ) {
        return next();
      }
      // The app may be served under a prefix, so paths are compared from their ends.
      const segments = segmentsOf(c.req.path).slice(-depth || Infinity);
      const taken = app.routes.filter((each) => !refusers.has(each.handler) && matches(each.path, segments));
      return wrongMethod(
        new HonoIncoming(c, routePath),
        taken.map(({ method }) => method),
        options,
      );
    };
    refusers.add(refuser);
    app.on(
      [...METHODS, "OPTIONS", "TRACE", "QUERY"].filter((method) => !own.includes(method)),
      path,
      refuser,
    );
    // As Hono recorded it, the path has the app's base path before it.
    const depth = segmentsOf(app.routes.at(-1)?.path ?? path).length;
  }
}

/** Gives Hono's own 404s and errors the same format as a route's. */
export function fallback(app: App, options?: ResponseOptions): void;
export function fallback(app: Hono, options: ResponseOptions = {}): void {
  app.notFound((c) => notFound(new HonoIncoming(c, () => "*"), options));
  app.onError((error, c) => {
    const own = "getResponse" in error ? error.getResponse() : undefined;
    // A middleware's own answer, such as a redirect, is no error.
    if (own && own.status < 400) return own;
    return hostError(
      new HonoIncoming(c, routePath),
      { error, status: own?.status, headers: own?.headers },
      options,
    );
  });
}

export type { Socket } from "../../http/pipeline/connection.js";
export { type SocketInput, websocket } from "./websocket.js";
