import { isResult } from "../core/kind.js";
import { expectResult } from "../core/result.js";
import { isThenable } from "../core/thenable.js";
import { type Answer, type ProblemAnswer, answerBug, answerErr, answerSuccess } from "./answer.js";
import type { ErrorMap } from "./error-map.js";
import type { Exchange } from "./exchange.js";
import { observeAnswer } from "./observe.js";
import type { AnyOptions } from "./options.js";
import { applyRender } from "./render.js";
import { forbidsBody } from "./status.js";
import { bodySourceOf } from "./stream/body-source.js";
import { paced } from "./stream/pace.js";
import { type BodySource, Transfer } from "./stream/transfer.js";

/** Runs the work, answers with what comes of it, and observes that. It stays synchronous if the work does. */
export function serve<Sent>(
  exchange: Exchange<Sent>,
  work: () => unknown,
  errors: ErrorMap,
  options: AnyOptions,
  rethrow?: boolean,
): Sent | Promise<Sent> {
  const start = options.observe ? performance.now() : 0;
  const onBug = onBugFor(exchange, options, start, rethrow);
  return whenDone(work, (outcome) => conclude(exchange, outcome, errors, options, start, onBug), onBug);
}

/** What becomes of a bug: it is thrown again, or else answered with a 500. */
export function onBugFor<Sent>(
  exchange: Exchange<Sent>,
  options: AnyOptions,
  start: number,
  rethrow = false,
): (bug: unknown) => Sent {
  return (bug) => {
    if (rethrow) throw bug;
    return fail(exchange, answerBug(bug), options, start);
  };
}

/** Runs the work, and goes on with its outcome or its bug, at once if it can. */
export function whenDone<Sent>(
  work: () => unknown,
  onOutcome: (outcome: unknown) => Sent,
  onBug: (bug: unknown) => Sent,
): Sent | Promise<Sent> {
  let outcome: unknown, isPending: boolean;
  try {
    outcome = work();
    isPending = isThenable(outcome);
  } catch (bug) {
    return onBug(bug);
  }
  return isPending ? Promise.resolve(outcome).then(onOutcome, onBug) : onOutcome(outcome);
}

/** Answers with what the work returned, and observes that. */
export function conclude<Sent>(
  exchange: Exchange<Sent>,
  outcome: unknown,
  errors: ErrorMap,
  options: AnyOptions,
  start: number,
  onBug: (bug: unknown) => Sent,
): Sent {
  if (isResult(outcome) && outcome.isErr()) {
    return fail(exchange, answerErr(outcome.error, errors), options, start);
  }
  let answer: Answer, source: BodySource | undefined;
  try {
    const value = expectResult(outcome).unwrap();
    answer = answerSuccess(value);
    if (typeof answer.body !== "string") {
      source = bodySourceOf(value, errors, Number(answer.headers["content-length"] ?? Infinity));
    }
  } catch (bug) {
    return onBug(bug);
  }
  if (!source) return deliver(exchange, answer, options, start);

  const transfer = new Transfer(source, exchange, (conclusion = answer) => {
    // Middleware may have answered without the body, as a check of the ETag does.
    const status = exchange.sentStatus?.() ?? answer.status;
    const isReplaced = conclusion.status === 499 && status !== answer.status;
    observeAnswer(exchange, isReplaced ? { status } : conclusion, options, start);
  });
  const sentStatus = exchange.sentStatus?.();
  if (sentStatus === undefined && exchange.method !== "HEAD" && !forbidsBody(answer.status)) {
    return exchange.send({ ...answer, body: transfer.open() });
  }
  transfer.abandon({ status: sentStatus ?? answer.status });
  return exchange.send({ ...answer, body: null });
}

/** Answers with a problem, or with what `render` makes of it. */
export function fail<Sent>(
  exchange: Exchange<Sent>,
  answer: ProblemAnswer,
  options: AnyOptions,
  start = performance.now(),
): Sent {
  return deliver(exchange, applyRender(answer, options, exchange), options, start);
}

function deliver<Sent>(exchange: Exchange<Sent>, answer: Answer, options: AnyOptions, start: number): Sent {
  const sentStatus = exchange.sentStatus?.();
  observeAnswer(exchange, answer, options, start, sentStatus);
  const { body } = answer;
  const isUnwanted = exchange.method === "HEAD" || sentStatus !== undefined;
  if (!(body instanceof ReadableStream)) return exchange.send(answer);
  // `reportsEveryClose` means Node. Elsewhere, wrapping the stream could lose its length and the runtime's fast path.
  if (!isUnwanted) {
    return exchange.send(exchange.reportsEveryClose?.() ? { ...answer, body: paced(body) } : answer);
  }
  // Nobody will read this stream, and its source may hold a file open.
  body.cancel().catch(() => undefined);
  return exchange.send({ ...answer, body: null });
}
