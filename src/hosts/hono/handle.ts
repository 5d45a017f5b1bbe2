import type { Context } from "hono";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type ErrorMap, checkErrorMap } from "../../http/error-map.js";
import { serveHandler } from "../../http/handle.js";
import type { Handler, HandlerMapFor } from "../../http/handler.js";
import type { HandleOptions } from "../../http/options.js";
import { HonoHandlerExchange } from "./handler-exchange.js";

/**
 * Makes one Hono handler from a function that returns a Result, or from a generator function.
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
  errors: HandlerMapFor<O, Errors, Keys, Early>,
  handler: Handler<[c: C], O, Early>,
  options?: HandleOptions<NoInfer<C>>,
): (c: C) => Response | Promise<Response>;
export function handle(
  errors: ErrorMap,
  handler: (c: Context) => unknown,
  options: HandleOptions<never> = {},
): (c: Context) => Response | Promise<Response> {
  checkErrorMap(errors);
  const run = runnable(handler);
  return (c) => serveHandler(new HonoHandlerExchange(c), () => run(c), errors, options);
}
