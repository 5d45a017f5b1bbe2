import type { Context } from "hono";
import type { SuccessStatusCode } from "hono/utils/http-status";
import type { ResultLike } from "../../core/result.js";
import type { ErrorMap } from "../../http/error-map.js";
import { serveResult } from "../../http/handle.js";
import type { ErrorMapFor } from "../../http/handler.js";
import type { RespondOptions } from "../../http/options.js";
import { HonoHandlerExchange } from "./handler-exchange.js";
import type { Responded } from "./typed-response.js";

/**
 * Answers with a Result from inside a Hono handler, which keeps its own types. Return what this returns, and `hc` knows
 * the success and each error by its status. A bug goes to the app's error handler.
 *
 * @example
 * import { Hono } from "hono";
 *
 * new Hono().get("/stock/:item", (c) =>
 *   respond(c, c.req.param("item") === "figs" ? ok(3) : err({ _tag: "SoldOut" }), { SoldOut: 409 }),
 * );
 */
export function respond<
  C extends Context,
  R extends ResultLike,
  const Errors,
  Keys extends string,
  // Only as a list does `isNew ? { status: 201 } : undefined` keep its `undefined`.
  Rest extends [options?: RespondOptions<C, SuccessStatusCode> | undefined],
>(
  c: C,
  result: R,
  errors: ErrorMapFor<R, Errors, Keys>,
  ...rest: Rest
): Promise<Responded<R, Errors, Rest[0]>>;
export async function respond(
  c: Context,
  result: unknown,
  errors: ErrorMap,
  options: RespondOptions<never> = {},
): Promise<unknown> {
  return serveResult(new HonoHandlerExchange(c), result, errors, options);
}
