import { isResult } from "../../core/kind.js";
import { peek } from "../../errors/unknown-value.js";
import { report } from "../../errors/report.js";
import type { Problem } from "./problem.js";

/** What became of one request. */
export interface RequestEvent {
  readonly method: string;
  /** The pattern, such as `/orders/:id`, so it is safe as a metric's label. `*` when no route matched. */
  readonly route: string;
  /** 499 when the client left before the answer. */
  readonly status: number;
  readonly durationMs: number;
  readonly code?: string;
  /** The error with its context and causes, or what was thrown. */
  readonly error?: unknown;
}

export interface ResponseOptions {
  /** Called once for each request. Without it, a 5xx is reported on standard error. */
  readonly observe?: (event: RequestEvent) => unknown;
  /**
   * Replaces the error format. Give a JSON body, a `reply` or a `Response`, or `undefined` to keep the problem.
   * It runs synchronously.
   */
  readonly render?: (problem: Problem, error: unknown) => unknown;
}

export function observe(event: RequestEvent, options: ResponseOptions): void {
  const { method, route, status, error, code } = event;
  if (options.observe) {
    callHook("observe", () => {
      const done = options.observe?.(event);
      if (isThenable(done)) done.then(undefined, (bug) => reportBug("observe failed", bug));
    });
  } else if (status >= 500 && code !== undefined) {
    const text = report(error, code === "InternalError" ? { stack: true } : { style: "line" });
    console.error("%s", `${method} ${route} ${status} ${text}`.trim());
  }
}

/** Calls a user's hook. If it fails, that is reported, and the request goes on as if there were no hook. */
export function callHook<T>(name: string, hook: () => T): T | undefined {
  const failed = (bug: unknown): undefined => void reportBug(`${name} failed`, bug);
  try {
    const value = hook();
    if (!isThenable(value)) return value;
    value.then(undefined, failed);
    return failed(`${name} cannot be async`);
  } catch (bug) {
    return failed(bug);
  }
}

/** For a bug that has no request left to be observed with. */
export function reportBug(what: string, bug: unknown): void {
  console.error("%s", `${what}: ${report(bug, { stack: true })}`);
}

export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  // Most values here are Results, and that test is the quicker one.
  return !isResult(value) && typeof peek(value, "then") === "function";
}
