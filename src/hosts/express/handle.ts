import type { Request, Response } from "express";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/error-map.js";
import type { ErrorMapFor, Handler } from "../../http/handler.js";
import type { AnyOptions, HostOptions } from "../../http/options.js";
import { serve } from "../../http/serve.js";
import { ExpressExchange } from "./exchange.js";

/**
 * Makes one Express handler from a function that returns a Result, or from a generator function.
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
  errors: ErrorMapFor<O, Errors, Keys, Early>,
  handler: Handler<[request: Req, response: Response], O, Early>,
  options?: HostOptions<NoInfer<Req>>,
): (request: Req, response: Response) => void;
export function handle(
  errors: ErrorMap,
  handler: (request: Request, response: Response) => unknown,
  options: AnyOptions = {},
): (request: Request, response: Response) => unknown {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (request, response) =>
    serve(new ExpressExchange(request, response), () => run(request, response), errors, options);
}
