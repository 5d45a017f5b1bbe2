import type { NextFunction, Request, Response } from "express";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/error-map.js";
import { serveHandler } from "../../http/handle.js";
import type { Handler, HandlerMapFor, OwnResponse } from "../../http/handler.js";
import type { HandleOptions } from "../../http/options.js";
import { ExpressHandlerExchange, passOn } from "./handler-exchange.js";

/**
 * Makes one Express handler from a function that returns a Result, or from a generator function. If the function
 * answers through `res` by itself, it returns `ok(res)`.
 *
 * @example
 * import express from "express";
 *
 * express().get("/stock/:item", handle({ SoldOut: 409 }, (req) => (req.params.item ? ok(3) : err({ _tag: "SoldOut" }))));
 */
export function handle<
  Req extends Request<object> = Request,
  const Errors = object,
  Keys extends string = never,
  O extends ResultOrGenerator = never,
  Early extends ResultOrGenerator = never,
>(
  errors: HandlerMapFor<O, Errors, Keys, Early, OwnResponse>,
  handler: Handler<[request: Req, response: Response], O, Early>,
  options?: HandleOptions<NoInfer<Req>>,
): (request: Req, response: Response) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: Request, response: Response) => unknown,
  options: HandleOptions<never> = {},
): (request: Request, response: Response, next?: NextFunction) => unknown {
  checkErrorMap(errors);
  const run = runnable(handler);
  // The type has no `next`, so a wrapper may leave it out. Express keeps one on the request too.
  return (request, response, next = request.next) => {
    const exchange = new ExpressHandlerExchange(request, response);
    const sending = serveHandler(exchange, () => run(request, response), errors, options);
    return sending?.catch((bug: unknown) => passOn(bug, next));
  };
}
