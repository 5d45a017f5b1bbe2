// An API's own error format.
import { type Answer, type ProblemAnswer, answerSuccess, withProblemBody } from "./answer.js";
import { mergeHeaders, withoutHeaders } from "./headers.js";
import { callHook } from "./hooks.js";
import type { AnyOptions } from "./options.js";
import { PROBLEM_TYPE } from "./problem.js";

/** The answer in the format that `render` and the request call for. */
export function applyRender(
  answer: ProblemAnswer,
  { render, negotiate }: AnyOptions,
  accept: string | undefined,
): Answer {
  if (!render) return withProblemBody(answer);
  const { problem, failure } = answer;
  const headers = negotiate ? mergeHeaders(answer.headers, { vary: "Accept" }) : answer.headers;
  if (negotiate && namesProblem(accept ?? "")) return withProblemBody({ ...answer, headers });

  const body = callHook("render", () => render(problem, failure.error));
  const own = body === undefined ? body : callHook("render", () => answerSuccess(body, problem.status));
  if (!own) return withProblemBody({ ...answer, headers });
  return { ...own, headers: mergeHeaders(withoutHeaders(headers, ["content-type"]), own.headers), failure };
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
