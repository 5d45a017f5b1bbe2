// An API's own error format.
import { type Answer, type ProblemAnswer, answerSuccess, withProblemBody } from "./answer.js";
import type { Exchange } from "./exchange.js";
import { mergeHeaders, withoutHeaders } from "./headers.js";
import { callHook, takesRequest } from "./hooks.js";
import type { AnyOptions } from "./options.js";
import { PROBLEM_TYPE, type Problem } from "./problem.js";

/** The answer in the format that `render` and the request call for. */
export function applyRender(
  answer: ProblemAnswer,
  options: AnyOptions,
  exchange: Pick<Exchange, "header" | "hostRequest" | "fetchRequest">,
): Answer {
  const { render, negotiate } = options;
  if (!render) return withProblemBody(answer);
  const { problem, failure } = answer;
  const headers = negotiate ? mergeHeaders(answer.headers, { vary: "Accept" }) : answer.headers;
  if (negotiate && namesProblem(exchange.header("accept") ?? "")) {
    return withProblemBody({ ...answer, headers });
  }

  const request = exchange.hostRequest ?? exchange.fetchRequest;
  // Each adapter has typed the hook for its own requests.
  const hook = render as (problem: Problem, error: unknown, request?: object) => unknown;
  const body = callHook("render", () =>
    request && takesRequest(hook, 2) ? hook(problem, failure.error, request) : hook(problem, failure.error),
  );
  const own = body === undefined ? body : callHook("render", () => answerSuccess(body, problem.status));
  if (own) {
    return { ...own, headers: mergeHeaders(withoutHeaders(headers, ["content-type"]), own.headers), failure };
  }
  const kept = withProblemBody({ ...answer, headers });
  // If its exposed fields could not be sent, it has become a 500, which `render` has not seen.
  return kept.problem === problem ? kept : applyRender(kept, options, exchange);
}

/** A wildcard does not count, since that is what the API's old clients send. Nor does a weight of zero, which refuses. */
function namesProblem(accept: string): boolean {
  return accept.split(",").some((range) => {
    const [type, ...parameters] = range
      .toLowerCase()
      .split(";")
      .map((each) => each.trim());
    return type === PROBLEM_TYPE && !parameters.some((each) => /^q=0(\.0*)?$/.test(each));
  });
}
