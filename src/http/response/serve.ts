import type { FailureOf, SuccessOf } from "../../core/outcome.js";
import { causes } from "../../errors/chain.js";
import { peek } from "../../errors/unknown-value.js";
import type { WithKeys } from "../../errors/tags.js";
import { type Answer, answerBug, answerResult } from "./answer.js";
import type { Covering, ErrorMap, Exposing, Rules } from "./error-map.js";
import type { JsonBodyOf, Sendable } from "./json.js";
import { type ResponseOptions, isThenable, observe } from "./options.js";

/** The error map that an outcome calls for. It also refuses a success that JSON cannot carry. */
export type ErrorMapFor<O, Errors, Keys extends string, Early = O> = WithKeys<
  Keys,
  Errors &
    Rules<FailureOf<Early>, Keys> &
    NoInfer<
      Covering<FailureOf<O>, Keys> & Exposing<FailureOf<O>, Errors> & Sendable<JsonBodyOf<SuccessOf<O>>>
    >
>;

/** One request, as far as answering it goes. Each host implements it. */
export interface Exchange<Sent> {
  readonly method: string;
  readonly route: string;
  /** Whether the client has disconnected. */
  isGone(): boolean;
  send(answer: Answer): Sent;
}

/** Runs the work, answers with what comes of it, and observes that. It stays synchronous if the work does. */
export function serve<Sent>(
  exchange: Exchange<Sent>,
  work: () => unknown,
  errors: ErrorMap,
  options: ResponseOptions,
): Sent | Promise<Sent> {
  const start = options.observe ? performance.now() : 0;
  let outcome: unknown;
  try {
    outcome = work();
  } catch (bug) {
    return conclude(exchange, answerBug(bug, options), options, start);
  }
  if (!isThenable(outcome)) return conclude(exchange, answerResult(outcome, errors, options), options, start);
  return Promise.resolve(outcome).then(
    (result) => conclude(exchange, answerResult(result, errors, options), options, start),
    (bug) => conclude(exchange, answerBug(bug, options), options, start),
  );
}

/** Observes an answer and sends it. */
export function conclude<Sent>(
  exchange: Exchange<Sent>,
  answer: Answer,
  options: ResponseOptions,
  start = performance.now(),
): Sent {
  const { status, body, failure } = answer;
  if (options.observe || status >= 500) {
    const { method, route } = exchange;
    const event = { method, route, status, durationMs: performance.now() - start, ...failure };
    // Where nobody observes, a bug is still reported as one, unless it is only the work's way of stopping.
    const isUnseenBug =
      !options.observe && failure?.code === "InternalError" && !causes(failure.error).some(isAbort);
    observe(exchange.isGone() && !isUnseenBug ? { ...event, status: 499, code: "Aborted" } : event, options);
  }
  if (!(body instanceof ReadableStream && exchange.method === "HEAD")) return exchange.send(answer);
  // Nobody will read this stream, and its source may hold a file open.
  body.cancel().catch(() => undefined);
  return exchange.send({ ...answer, body: null });
}

function isAbort(error: unknown): boolean {
  return peek(error, "name") === "AbortError" || peek(error, "code") === "ECONNRESET";
}
