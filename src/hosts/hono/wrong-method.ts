// A 405 lets the rest of the app try the request first, and so only ever replaces its 404.
import type { Context, Hono, Next } from "hono";
import type { RouterRoute } from "hono/types";
import { findTargetHandler, isMiddleware } from "hono/utils/handler";
import { BODY_HEADERS } from "../../http/headers.js";
import type { AnyOptions } from "../../http/options.js";
import { shared } from "../../lifecycle/shared.js";
import { METHODS, segmentsOf, withoutParamNames } from "../../routes/path.js";
import { wrongMethod } from "../../routes/pipeline/wrong-method.js";
import type { Entry } from "../../routes/table.js";
import { HonoExchange } from "./exchange.js";
import { matchedRoutes, routePath } from "./router.js";

type Refuse = () => Response | Promise<Response>;

const refusers = shared("hono.refusers", () => new WeakSet<object>());
const postponed = shared("hono.postponed", () => new WeakMap<Context, Refuse>());

export function refuseOtherMethods(app: Hono, entries: readonly Entry[], options: AnyOptions): void {
  const byShape = new Map<string, { path: string; own: string[] }>();
  for (const { method, path } of entries) {
    const shape = withoutParamNames(path);
    byShape.set(shape, { path, own: [...(byShape.get(shape)?.own ?? []), method] });
  }
  for (const { path, own } of byShape.values()) {
    // Only the free methods get a refuser, since a second handler on a route takes it off Hono's fast path.
    const free = [...METHODS, "OPTIONS", "TRACE", "QUERY"].filter((method) => !own.includes(method));
    addRefuser(app, free, path, options);
  }
}

function addRefuser(app: Hono, methods: string[], path: string, options: AnyOptions): void {
  async function refuser(c: Context, next: Next): Promise<Response | void> {
    // A 404 from a later route that takes this method is that route's own answer.
    if (postponed().has(c) || matchedRoutes(c).slice(c.req.routeIndex).some(isRoute)) return next();
    const pattern = routePath(c);
    const refuse = (): ReturnType<Refuse> =>
      wrongMethod(new HonoExchange(c, pattern), methodsAt(app, c.req.path, depth), options);
    postponed().set(c, refuse);
    await next();
    if (c.res.status === 404 && postponed().has(c)) {
      for (const name of BODY_HEADERS) c.header(name, undefined);
      c.res = await refuse();
    }
    return c.res;
  }
  refusers().add(refuser);
  app.on(methods, path, refuser);
  // As Hono recorded it, the path has the app's base path before it.
  const depth = segmentsOf(app.routes.at(-1)?.path ?? path).length;
}

/** Gives the 405 that waits for this request, if there is one. */
export function refusePostponed(c: Context): ReturnType<Refuse> | undefined {
  const refuse = postponed().get(c);
  postponed().delete(c);
  return refuse?.();
}

/** Middleware has a `next`, and stands for every method or for many paths. */
function isRoute({ method, path, handler }: RouterRoute): boolean {
  const target = findTargetHandler(handler);
  return !refusers().has(target) && (!isMiddleware(target) || (method !== "ALL" && !path.endsWith("*")));
}

function methodsAt(app: Hono, path: string, depth: number): string[] {
  // The app may be served under a prefix that its own router does not know.
  const segments = depth > 0 ? segmentsOf(path).slice(-depth) : [];
  return METHODS.filter((method) => {
    const [matched] = app.router.match(method, `/${segments.join("/")}`);
    return matched.some(([[, route]]) => isRoute(route));
  });
}
