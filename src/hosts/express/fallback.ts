import type { ErrorRequestHandler, IRouter, Request } from "express";
import { peek } from "../../errors/unknown-value.js";
import type { HostOptions } from "../../http/options.js";
import { hostError, notFound } from "../../http/unrouted.js";
import { headersAskedBy } from "../node-http/message.js";
import { ExpressExchange } from "./exchange.js";
import { refusePostponed } from "./wrong-method.js";

/** Gives Express's own 404s and errors the same format as a route's. Call it last. */
export function fallback(app: IRouter, options: HostOptions<Request> = {}): void {
  const onError: ErrorRequestHandler = (error: unknown, request, response, next) => {
    // Only Express can end a response that has started.
    if (response.headersSent) return next(error);
    const status = peek(error, "status") ?? peek(error, "statusCode");
    hostError(
      new ExpressExchange(request, response),
      { error, status, headers: headersAskedBy(error) },
      options,
    );
  };
  app.use(refusePostponed, (request, response) =>
    notFound(new ExpressExchange(request, response, null), options),
  );
  app.use(onError);
}
