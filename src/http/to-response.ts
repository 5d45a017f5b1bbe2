import type { AnyResult, ResultLike } from "../core/result.js";
import { panic } from "../errors/panic.js";
import type { Answer } from "./answer.js";
import { type ErrorMap, checkErrorMap } from "./error-map.js";
import type { Exchange } from "./exchange.js";
import type { HandlerMapFor } from "./handler.js";
import type { ResponseOptions } from "./options.js";
import { serve } from "./serve.js";

export interface ToResponseOptions extends ResponseOptions {
  /** For the event that `observe` gets; the request's, or else empty, if left out. */
  readonly method?: string;
  /** For the event that `observe` gets; empty if left out. */
  readonly route?: string;
  /** The request that is answered. `negotiate` reads its `Accept`, and a stream ends when its `signal` aborts. */
  readonly request?: Request;
}

/**
 * Turns a Result into a Fetch `Response`, which is all that a Next.js, Workers or Deno handler needs. The error map
 * must cover the error type. An AsyncResult or a promise gives a promise, which does not reject.
 *
 * @example
 * toResponse(err({ _tag: "SoldOut" }), { SoldOut: 409 }).status; // => 409
 */
export function toResponse<R extends ResultLike, const Errors, Keys extends string>(
  result: R,
  errors: HandlerMapFor<R, Errors, Keys>,
  options?: ToResponseOptions,
): R extends AnyResult ? Response : Promise<Response>;
export function toResponse(result: unknown, errors: ErrorMap, options: ToResponseOptions = {}): unknown {
  checkErrorMap(errors);
  const { request, method = request?.method ?? "", route = "" } = options;
  if (options.negotiate && !request) panic("negotiate needs the request: pass it as the option request");
  const exchange: Exchange<Response> = {
    method,
    route,
    header: (name) => request?.headers.get(name) ?? undefined,
    isGone: () => request?.signal.aborted ?? false,
    onClose: (listener) => request?.signal.addEventListener("abort", listener),
    send,
  };
  return serve(exchange, () => result, errors, options);
}

function send({ status, headers, body }: Answer): Response {
  const pairs = Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((each): [string, string] => [name, each]),
  );
  // The DOM's types shut out a Uint8Array that might be over shared memory.
  return new Response(body as BodyInit | null, { status, headers: pairs });
}
