// Answers for requests that reach no handler of ours: the host's 404s and its errors.
import { err } from "../core/result.js";
import { type ProblemAnswer, answerBug, answerProblem } from "./answer.js";
import type { Exchange } from "./exchange.js";
import { BODY_HEADERS, type HeaderValues, toWire, withoutHeaders } from "./headers.js";
import { callHook } from "./hooks.js";
import { markAnswered } from "./observe.js";
import type { AnyOptions } from "./options.js";
import { opaqueProblem } from "./problem.js";
import { REFUSALS, type Refusal, RouteNotFound } from "./refusals.js";
import { fail, serve } from "./serve.js";
import { isErrorStatus, phraseOf } from "./status.js";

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

interface HostError {
  readonly error: unknown;
  readonly status: unknown;
  readonly headers: unknown;
}

/** Answers what the host or its middleware threw. A status that the host would honour is kept; the message is not. */
export function hostError<Sent>(exchange: Exchange<Sent>, thrown: HostError, options: AnyOptions): Sent {
  const sent = fail(exchange, answerHostError(thrown), options);
  markAnswered(exchange);
  return sent;
}

function answerHostError({ error, status, headers }: HostError): ProblemAnswer {
  if (!isErrorStatus(status) || status === 500) return answerBug(error);
  // Our own code for this status, except `RouteNotFound`: a thrown 404 need not mean that no route matched.
  const ours = Object.entries(REFUSALS).find(([, each]) => each === status && status !== 404);
  const problem = opaqueProblem(status, ours?.[0] ?? phraseOf(status).replaceAll(" ", ""));
  // Whatever they turn out to be, a failure to read them is caught.
  const wire = callHook("headers", () => toWire(headers as HeaderValues | undefined)) ?? {};
  return answerProblem(problem, error, withoutHeaders(wire, BODY_HEADERS));
}
