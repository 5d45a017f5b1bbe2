// Answers for requests that reach no handler of ours: the host's 404s, its errors, and a known path's other methods.
import { err } from "../../core/result.js";
import { answerBug, answerProblem } from "../response/answer.js";
import { type HeaderValues, toWire } from "../response/headers.js";
import { type ResponseOptions, callHook } from "../response/options.js";
import { METHODS } from "../routes/path.js";
import { opaqueProblem } from "../response/problem.js";
import { MethodNotAllowed, REFUSALS, type Refusal, RouteNotFound } from "../response/refusals.js";
import { type Exchange, conclude, serve } from "../response/serve.js";
import { isErrorStatus, phraseOf } from "../response/status.js";

export function refuse<Sent>(
  exchange: Exchange<Sent>,
  refusal: Refusal,
  options: ResponseOptions,
): Sent | Promise<Sent> {
  return serve(exchange, () => err(refusal), {}, options);
}

export function notFound<Sent>(exchange: Exchange<Sent>, options: ResponseOptions): Sent | Promise<Sent> {
  return refuse(exchange, new RouteNotFound(), options);
}

export function wrongMethod<Sent>(
  exchange: Exchange<Sent>,
  taken: readonly string[],
  options: ResponseOptions,
): Sent | Promise<Sent> {
  const allowed = METHODS.filter((method) => taken.includes(method));
  return refuse(
    exchange,
    new MethodNotAllowed({ allow: allowed.join(", ").replace("GET", "GET, HEAD") }),
    options,
  );
}

/** Answers what the host or its middleware threw. A status that the host would honour is kept; the message is not. */
export function hostError<Sent>(
  exchange: Exchange<Sent>,
  { error, status, headers }: { error: unknown; status: unknown; headers: unknown },
  options: ResponseOptions,
): Sent {
  if (!isErrorStatus(status) || status === 500) return conclude(exchange, answerBug(error, options), options);
  const ours = Object.entries(REFUSALS).find(([, each]) => each === status && status !== 404);
  const problem = opaqueProblem(status, ours?.[0] ?? phraseOf(status).replaceAll(" ", ""));
  // Whatever they turn out to be, a failure to read them is caught.
  const wire = callHook("headers", () => toWire(headers as HeaderValues | undefined)) ?? {};
  const kept = Object.entries(wire).filter(([name]) => !/^content-(type|length|encoding)$/.test(name));
  return conclude(exchange, answerProblem(problem, error, Object.fromEntries(kept), options), options);
}
