import type { AnyResult, ResultLike } from "../core/result.js";
import { panic } from "../errors/panic.js";
import type { Answer } from "./answer.js";
import { type ErrorMap, checkErrorMap } from "./error-map.js";
import type { Exchange } from "./exchange.js";
import type { ErrorMapFor } from "./handler.js";
import type { ResponseOptions } from "./options.js";
import type { Problem } from "./problem.js";
import { serve } from "./serve.js";

export interface ToResponseOptions extends ResponseOptions {
  /** For the event that `observe` gets; the request's, or else empty, if left out. */
  readonly method?: string;
  /** For the event that `observe` gets; empty if left out. */
  readonly route?: string;
  /** The request that is answered. `negotiate` reads its `Accept`, and a stream ends when its `signal` aborts. */
  readonly request?: Request;
  /** A rejection stays a rejection, as Next.js's `redirect()` and `notFound()` need. By default, it is answered with a 500. */
  readonly rethrow?: boolean;
}

/** `ToResponseOptions` stays without the request, so that the same options can go to `handle`, whose request is another. */
interface OwnOptions extends Omit<ToResponseOptions, "render"> {
  /**
   * Replaces the error format. Return a JSON body, a `reply` or a `Response`, or `undefined` to keep the problem.
   * It runs synchronously, and gets the option `request`.
   */
  readonly render?: (problem: Problem, error: unknown, request?: Request) => unknown;
}

/** What `toResponse` returns: a promise, if its Result is one. */
export type ToResponse<R> = R extends AnyResult ? Response : Promise<Response>;

/**
 * Turns a Result into a Fetch `Response`, which is all that a Next.js, Workers or Deno handler needs. The error map
 * must cover the error type. An AsyncResult or a promise gives a promise, which rejects only with `rethrow`.
 *
 * @example
 * toResponse(err({ _tag: "SoldOut" }), { SoldOut: 409 }).status; // => 409
 */
export function toResponse<R extends ResultLike, const Errors, Keys extends string>(
  result: R,
  errors: ErrorMapFor<R, Errors, Keys>,
  options?: OwnOptions,
): ToResponse<R>;
export function toResponse(result: unknown, errors: ErrorMap, options: OwnOptions = {}): unknown {
  checkErrorMap(errors);
  const { request, method = request?.method ?? "", route = "" } = options;
  if (options.negotiate && !request) panic("negotiate needs the request: pass it as the option request");
  const exchange: Exchange<Response> = {
    method,
    route,
    fetchRequest: request,
    header: (name) => request?.headers.get(name) ?? undefined,
    isGone: () => request?.signal.aborted ?? false,
    onClose: (listener) => request?.signal.addEventListener("abort", listener),
    send,
  };
  return serve(exchange, () => result, errors, options, options.rethrow);
}

function send({ status, headers, body }: Answer): Response {
  const pairs = Object.entries(headers).flatMap(([name, value]) =>
    [value].flat().map((each): [string, string] => [name, each]),
  );
  // The DOM's types shut out a Uint8Array that might be over shared memory.
  return new Response(body as BodyInit | null, { status, headers: pairs });
}
