// Answers for requests that reach no handler of ours: the host's 404s, its errors, and a known path's other methods.
import { err } from "../../core/result.js";
import { type ProblemAnswer, answerBug, answerProblem } from "../../http/answer.js";
import type { Exchange } from "../../http/exchange.js";
import { BODY_HEADERS, type HeaderValues, toWire, withoutHeaders } from "../../http/headers.js";
import { callHook } from "../../http/hooks.js";
import { markSettled } from "../../http/observe.js";
import type { AnyOptions } from "../../http/options.js";
import { opaqueProblem } from "../../http/problem.js";
import { MethodNotAllowed, REFUSALS, type Refusal, RouteNotFound } from "../../http/refusals.js";
import { fail, serve } from "../../http/serve.js";
import { isErrorStatus, phraseOf } from "../../http/status.js";
import { METHODS } from "../path.js";

export function refuse<Sent>(
  exchange: Exchange<Sent>,
  refusal: Refusal,
  options: AnyOptions,
): Sent | Promise<Sent> {
  return serve(exchange, () => err(refusal), {}, options);
}

export function notFound<Sent>(exchange: Exchange<Sent>, options: AnyOptions): Sent | Promise<Sent> {
  return refuse(exchange, new RouteNotFound(), options);
}

export function wrongMethod<Sent>(
  exchange: Exchange<Sent>,
  taken: readonly string[],
  options: AnyOptions,
): Sent | Promise<Sent> {
  const allowed = METHODS.filter((method) => taken.includes(method));
  return refuse(
    exchange,
    new MethodNotAllowed({ allow: allowed.join(", ").replace("GET", "GET, HEAD") }),
    options,
  );
}

interface HostError {
  readonly error: unknown;
  readonly status: unknown;
  readonly headers: unknown;
}

/** Answers what the host or its middleware threw. A status that the host would honour is kept; the message is not. */
export function hostError<Sent>(exchange: Exchange<Sent>, thrown: HostError, options: AnyOptions): Sent {
  const sent = fail(exchange, answerHostError(thrown), options);
  markSettled(exchange);
  return sent;
}

function answerHostError({ error, status, headers }: HostError): ProblemAnswer {
  if (!isErrorStatus(status) || status === 500) return answerBug(error);
  const ours = Object.entries(REFUSALS).find(([, each]) => each === status && status !== 404);
  const problem = opaqueProblem(status, ours?.[0] ?? phraseOf(status).replaceAll(" ", ""));
  // Whatever they turn out to be, a failure to read them is caught.
  const wire = callHook("headers", () => toWire(headers as HeaderValues | undefined)) ?? {};
  return answerProblem(problem, error, withoutHeaders(wire, BODY_HEADERS));
}
