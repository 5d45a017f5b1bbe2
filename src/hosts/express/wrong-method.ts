// A 405 waits until the whole app has passed the request by, and so only ever replaces its 404.
import type { IRouter, NextFunction, Request, RequestHandler, Response } from "express";
import type { AnyOptions } from "../../http/options.js";
import { shared } from "../../lifecycle/shared.js";
import { wrongMethod } from "../../routes/pipeline/wrong-method.js";
import { ExpressExchange } from "./exchange.js";
import { appsOf, routesAt } from "./router.js";

const postponed = shared("express.postponed", () => new WeakMap<Request, () => unknown>());
const appsWithTail = new WeakSet<object>();

/** Middleware that notes a request whose path is one of `ours`, and whose method no route of `app` takes. */
export function noteWrongMethod(
  app: IRouter,
  ours: ReadonlySet<object>,
  options: AnyOptions,
): RequestHandler {
  return (request, response, next) => {
    const matched = routesAt(app, request.path);
    const own = matched.find(({ route }) => ours.has(route));
    const taken = matched.flatMap(({ methods }) => methods);
    if (own && !taken.includes(request.method)) {
      const exchange = new ExpressExchange(request, response, own.route);
      postponed().set(request, () => wrongMethod(exchange, taken, options));
      addTail(request);
    }
    next();
  };
}

/** By its first request an app has all its routes, so this goes after them. */
function addTail(request: Request): void {
  const [root] = appsOf(request.app);
  if (appsWithTail.has(root)) return;
  appsWithTail.add(root);
  root.use((passed, response, next) => {
    // Express answers OPTIONS by itself, and not with a 404.
    if (passed.method === "OPTIONS") next();
    else refusePostponed(passed, response, next);
  });
}

export function refusePostponed(request: Request, _response: Response, next: NextFunction): void {
  const refuse = postponed().get(request) ?? next;
  refuse();
}
