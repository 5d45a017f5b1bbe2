import type { ErrorRequestHandler, IRouter } from "express";
import { peek } from "../../errors/unknown-value.js";
import type { AnyOptions } from "../../http/options.js";
import {
  MalformedRequest,
  PayloadTooLarge,
  type Refusal,
  UnsupportedMediaType,
} from "../../http/refusals.js";
import { refuse } from "../../http/unrouted.js";
import { ExpressExchange } from "./exchange.js";
import { type MatchedRoute, routesAt } from "./router.js";

/**
 * Answers what Express and its body parsers refuse, if the request was for one of `ours`. It only ever refuses: the
 * error has skipped the middleware between the parser and here, which may be the app's auth.
 */
export function refuseParserErrors(
  app: IRouter,
  ours: ReadonlySet<object>,
  options: AnyOptions,
): ErrorRequestHandler {
  return (error: unknown, request, response, next) => {
    const refusal = refusalFor(error);
    const isTarget = ({ route, methods }: MatchedRoute): boolean =>
      ours.has(route) && methods.includes(request.method);
    const target = refusal && routesAt(app, request.path).find(isTarget);
    return target
      ? refuse(new ExpressExchange(request, response, target.route), refusal, options)
      : next(error);
  };
}

function refusalFor(cause: unknown): Refusal | undefined {
  const type = String(peek(cause, "type"));
  if (cause instanceof URIError) {
    return new MalformedRequest({ message: "the path is not valid percent-encoded UTF-8", cause });
  }
  if (type === "entity.parse.failed") {
    return new MalformedRequest({ message: "the body is not valid JSON", cause });
  }
  if (/^(entity\.too\.large|parameters\.too\.many)$/.test(type)) {
    return new PayloadTooLarge({ message: "the body is over the server's limit", cause });
  }
  if (/^(charset|encoding)\.unsupported$/.test(type)) {
    return new UnsupportedMediaType({
      message: "the charset or encoding is not supported; use UTF-8",
      cause,
    });
  }
  return undefined;
}
