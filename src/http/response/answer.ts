// From a Result to status, headers and body. No `Response` is made here, since two of three hosts would only unpack it.
import { expectResult } from "../../core/kind.js";
import { peek } from "../../errors/unknown-value.js";
import { Panic } from "../../errors/panic.js";
import { bare } from "../../errors/tags.js";
import type { ErrorMap, UntypedError } from "./error-map.js";
import { type WireHeaders, toWire } from "./headers.js";
import { toJson } from "./json.js";
import { type ResponseOptions, callHook } from "./options.js";
import { PROBLEM_TYPE, type Problem, internalError, problemFor } from "./problem.js";
import { type Bytes, isReply } from "./reply.js";
import { forbidsBody } from "./status.js";

export interface Answer {
  readonly status: number;
  readonly headers: WireHeaders;
  readonly body: string | Uint8Array | ReadableStream<Uint8Array> | null;
  readonly failure?: { readonly code: string; readonly error: unknown };
}

/** Never throws: whatever goes wrong on the way is answered as a bug. */
export function answerResult(outcome: unknown, errors: ErrorMap, options: ResponseOptions): Answer {
  try {
    const result = expectResult(outcome);
    return result.isOk() ? answerSuccess(result.value, 200) : answerError(result.error, errors, options);
  } catch (bug) {
    return answerBug(bug, options);
  }
}

export function answerBug(bug: unknown, options: ResponseOptions): Answer {
  return answerProblem(internalError(), bug, {}, options);
}

function answerError(error: unknown, errors: ErrorMap, options: ResponseOptions): Answer {
  const [problem, rule] = problemFor(error, errors);
  // The rule was chosen by this error's tag, so its function is the one that takes this error.
  const headers = rule?.headers && callHook("headers", () => rule.headers?.(bare(error) as UntypedError));
  const wire = (headers && callHook("headers", () => toWire(headers))) ?? {};
  try {
    return answerProblem(problem, error, wire, options);
  } catch (bug) {
    throw new Panic(`the exposed fields of ${problem.code} cannot be sent: ${String(bug)}`, { cause: error });
  }
}

export function answerProblem(
  problem: Problem,
  error: unknown,
  headers: WireHeaders,
  { render }: ResponseOptions,
): Answer {
  const failure = { code: problem.code, error };
  const custom = render && callHook("render", () => render(problem, error));
  const rendered =
    custom === undefined ? custom : callHook("render", () => answerSuccess(custom, problem.status));
  if (rendered) return { ...rendered, headers: { ...headers, ...rendered.headers }, failure };
  return {
    status: problem.status,
    headers: { ...headers, "content-type": PROBLEM_TYPE },
    body: toJson(problem),
    failure,
  };
}

function answerSuccess(value: unknown, usualStatus: number): Answer {
  if (value === undefined) return { status: 204, headers: {}, body: null };
  if (isResponse(value)) {
    if (value.bodyUsed || value.body?.locked || value.status < 200) {
      throw new Panic("this Response cannot be sent: it was read, or is an error");
    }
    return { status: value.status, headers: toWire(value.headers), body: value.body };
  }
  if (!isReply(value)) {
    return { status: usualStatus, headers: { "content-type": "application/json" }, body: toJson(value) };
  }

  const { format, body, headers, status = usualStatus } = value;
  if (body === undefined || forbidsBody(status)) {
    const { "content-type": _, ...rest } = headers;
    return { status, headers: rest, body: null };
  }
  if (format === "json") {
    return { status, headers: { "content-type": "application/json", ...headers }, body: toJson(body) };
  }
  // The other formats are made only by `reply.text`, `.html` and `.binary`.
  return { status, headers: { ...headers }, body: contentOf(body as string | Bytes) };
}

function contentOf(body: string | Bytes): Answer["body"] {
  if (peek(body, "locked")) throw new Panic("this stream cannot be sent: it is being read");
  if (body instanceof ArrayBuffer) return new Uint8Array(body);
  return body instanceof Blob ? body.stream() : body;
}

export function isResponse(value: unknown): value is Response {
  // Hono's Node server replaces the global class, after which `instanceof` misses what `fetch` returns.
  return peek(value, Symbol.toStringTag) === "Response";
}
