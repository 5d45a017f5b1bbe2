import type { Response } from "express";
import type { ErrorMap } from "../../http/error-map.js";
import { serveResult } from "../../http/handle.js";
import type { ErrorMapFor, ResultWithBody } from "../../http/handler.js";
import type { RespondOptions } from "../../http/options.js";
import { droppable } from "../node-http/droppable.js";
import { ExpressHandlerExchange, passOn } from "./handler-exchange.js";

/**
 * Answers with a Result from inside an Express handler, which keeps its own types. Return what this returns. The
 * success must fit the body type of `res`. A bug goes to the app's error middleware, on Express 4 too.
 *
 * @example
 * import express from "express";
 *
 * express().get("/stock/:item", (req, res) =>
 *   respond(res, req.params.item === "figs" ? ok(3) : err({ _tag: "SoldOut" }), { SoldOut: 409 }),
 * );
 */
export function respond<Body, R extends ResultWithBody<Body>, const Errors, Keys extends string>(
  res: Response<Body>,
  result: R,
  errors: ErrorMapFor<R, Errors, Keys>,
  options?: RespondOptions<Response["req"]>,
): Promise<void>;
export function respond(
  res: Response,
  result: unknown,
  errors: ErrorMap,
  options: RespondOptions<never> = {},
): Promise<void> {
  const { app, next } = res.req;
  const send = (): unknown => serveResult(new ExpressHandlerExchange(res.req, res), result, errors, options);
  const passOnBug = (bug: unknown): void => passOn(bug, next);
  const sending = droppable(send, passOnBug);
  // Only Express 4 has `_router`. There a rejection would end the process even if an async handler awaited it.
  return "_router" in app ? sending.catch(passOnBug) : sending;
}
