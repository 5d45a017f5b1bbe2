// From a Result to status, headers and body. No `Response` is made here, since two of three hosts would only unpack it.
import { withoutContext } from "../errors/chain.js";
import { Panic } from "../errors/panic.js";
import { errorToMatch } from "../errors/tags.js";
import { describe, peek } from "../errors/unknown-value.js";
import type { ErrorMap, UntypedError } from "./error-map.js";
import { headersOf, isResponse } from "./fetch-response.js";
import { type WireHeaders, mergeHeaders, toWire, withoutHeaders } from "./headers.js";
import { callHook } from "./hooks.js";
import { checkJson, toJson } from "./json.js";
import { PROBLEM_TYPE, type Problem, internalError, problemFor } from "./problem.js";
import { type Bytes, type Format, isReply } from "./reply.js";
import { forbidsBody } from "./status.js";

/** How a request ended, which is what gets observed. */
export interface Conclusion {
  readonly status: number;
  readonly failure?: { readonly code: string; readonly error: unknown };
}

/** What comes before a response's body. */
export interface Head {
  readonly status: number;
  readonly headers: WireHeaders;
}

/** A response, in a form that every host can send. */
export interface Answer extends Conclusion, Head {
  readonly body: string | Uint8Array | ReadableStream<Uint8Array> | null;
}

/** A failure's response, still without its body. Only one of the problem and what `render` makes of it gets serialized. */
export interface ProblemAnswer extends Conclusion, Head {
  readonly failure: NonNullable<Conclusion["failure"]>;
  readonly problem: Problem;
}

/** Never throws: whatever goes wrong on the way is answered as a bug. */
export function answerErr(error: unknown, errors: ErrorMap): ProblemAnswer {
  try {
    return answerMapped(error, errors);
  } catch (bug) {
    return answerBug(bug);
  }
}

function answerMapped(error: unknown, errors: ErrorMap): ProblemAnswer {
  const subject = errorToMatch(withoutContext(error), errors);
  const [problem, rule] = problemFor(subject, errors);
  // The rule was chosen by this error's tag, so its function is the one that takes this error.
  const headers = rule?.headers && callHook("headers", () => rule.headers?.(subject as UntypedError));
  const wire = (headers && callHook("headers", () => toWire(headers))) ?? {};
  const answer = answerProblem(problem, error, wire);
  try {
    if (problem.data) checkJson(problem.data);
    return answer;
  } catch (bug) {
    return answerUnsendable(answer, bug);
  }
}

/** The answer with its problem as its body. It never throws. */
export function withProblemBody(answer: ProblemAnswer): ProblemAnswer & { readonly body: string } {
  try {
    return { ...answer, body: toJson(answer.problem) };
  } catch (bug) {
    return withProblemBody(answerUnsendable(answer, bug));
  }
}

function answerUnsendable({ failure }: ProblemAnswer, bug: unknown): ProblemAnswer {
  const message = `the exposed fields of ${failure.code} cannot be sent: ${describe(bug)}`;
  return answerBug(new Panic(message, { cause: failure.error }));
}

export function answerBug(bug: unknown): ProblemAnswer {
  return answerProblem(internalError(), bug, {});
}

export function answerProblem(problem: Problem, error: unknown, headers: WireHeaders): ProblemAnswer {
  return {
    status: problem.status,
    headers: { ...headers, "content-type": PROBLEM_TYPE },
    failure: { code: problem.code, error },
    problem,
  };
}

/** It throws a `Panic` for a value that cannot be sent. The body of `reply.events` is left to the caller. */
export function answerSuccess(value: unknown, usualStatus = 200): Answer {
  if (value === undefined) return { status: 204, headers: {}, body: null };
  if (isResponse(value)) {
    if (value.bodyUsed || value.body?.locked || value.status < 200) {
      throw new Panic("this Response cannot be sent: it was read, or is an error");
    }
    return { status: value.status, headers: headersOf(value), body: value.body };
  }
  if (!isReply(value)) {
    return { status: usualStatus, headers: { "content-type": "application/json" }, body: toJson(value) };
  }

  const { format, body, headers, status = usualStatus } = value;
  if (body === undefined || forbidsBody(status)) {
    return { status, headers: withoutHeaders(headers, ["content-type"]), body: null };
  }
  if (format === "json") {
    return { status, headers: { "content-type": "application/json", ...headers }, body: toJson(body) };
  }
  // Apart from events, what is left comes from `reply.text`, `.html` or `.binary`, so the cast holds.
  return {
    status,
    headers: mergeHeaders(headers, bodyHintFor(format, String(headers["content-type"]))),
    body: format === "events" ? null : contentOf(body as string | Bytes),
  };
}

/** Our client reads a body by its Content-Type. Where that would mislead, as for text labelled JSON, a header corrects it. */
function bodyHintFor(format: Format, type: string): WireHeaders {
  const isJsonOrHtml = /^[^;]*(json|html)/i.test(type);
  const isText = !isJsonOrHtml && /charset="?utf-?8/i.test(type);
  const needsHint = format === "text" ? !isText : format === "binary" && (isJsonOrHtml || isText);
  if (!needsHint) return {};
  return {
    "upshot-body": format === "text" ? "text" : "bytes",
    "access-control-expose-headers": "upshot-body",
  };
}

function contentOf(body: string | Bytes): Answer["body"] {
  if (peek(body, "locked")) throw new Panic("this stream cannot be sent: it is being read");
  if (body instanceof ArrayBuffer) return new Uint8Array(body);
  return body instanceof Blob ? body.stream() : body;
}
