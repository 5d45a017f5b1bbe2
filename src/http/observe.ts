// Tells the host's tools, and `observe` or else standard error, what became of a request.
import { isThenable } from "../core/thenable.js";
import { isAbortError } from "../errors/aborted.js";
import { causes } from "../errors/chain.js";
import { printable, reportBug, safeReport } from "../errors/safe-report.js";
import { peek } from "../errors/unknown-value.js";
import { shared } from "../lifecycle/shared.js";
import type { Conclusion } from "./answer.js";
import type { Exchange } from "./exchange.js";
import { callHook, takesRequest } from "./hooks.js";
import type { AnyOptions, RequestEvent } from "./options.js";

/** The requests that `fallback` has answered. A route may still be at work on one, behind a timeout. */
const answeredByFallback = shared("http.settledByFallback", () => new WeakSet<object>());

export function markAnswered({ hostRequest }: Exchange): void {
  if (hostRequest) answeredByFallback().add(hostRequest);
}

/** `sentStatus` is what the client really got, which differs if the host had already answered. */
export function observeAnswer(
  exchange: Exchange,
  { status, failure }: Conclusion,
  options: AnyOptions,
  start: number,
  sentStatus = status,
): void {
  if (!options.observe && status < 500) return;
  const { method, route, hostRequest } = exchange;
  const isGone = exchange.isGone();
  // Work whose client has left usually stops with a throw, and that is no failure of the server's.
  const isServerError = failure !== undefined && status >= 500 && !(isGone && isAbandonment(failure.error));
  if (hostRequest && answeredByFallback().has(hostRequest)) {
    if (isServerError) reportBug(`${method} ${route} failed after it was answered`, failure.error);
    return;
  }
  if (isServerError) callHook("the host's logger", () => exchange.recordError?.(failure.error));

  const event = { method, route, status, durationMs: performance.now() - start, ...failure };
  if (options.observe) {
    const ending = isGone ? { status: 499, code: "Aborted" } : { status: sentStatus };
    observe({ ...event, ...ending }, options, hostRequest);
  } else if (isServerError && (!isGone || failure.code === "InternalError")) {
    observe(event, options);
  }
}

/** Whether an error is what work throws when its client has left. */
export function isAbandonment(error: unknown): boolean {
  return causes(error).some((cause) => isAbortError(cause) || peek(cause, "code") === "ECONNRESET");
}

/** Observes what was answered outside `serve`: a plain object, or a WebSocket's upgrade or message. */
export function observeConclusion(
  { method, route, hostRequest }: Pick<Exchange, "method" | "route" | "hostRequest">,
  { status, failure }: Conclusion,
  options: AnyOptions,
  start: number,
): void {
  observe({ method, route, status, durationMs: performance.now() - start, ...failure }, options, hostRequest);
}

function observe(event: RequestEvent, options: AnyOptions, hostRequest?: object): void {
  const { method, route, status, error, code } = event;
  // Each adapter has typed the hook for its own requests.
  const hook = options.observe as ((event: RequestEvent, hostRequest?: object) => unknown) | undefined;
  if (hook) {
    callHook("observe", () => {
      const done =
        hostRequest && takesRequest(hook, 1)
          ? hook.call(options, event, hostRequest)
          : hook.call(options, event);
      if (isThenable(done)) done.then(undefined, (bug) => reportBug("observe failed", bug));
    });
  } else if (status >= 500 && code !== undefined) {
    const text = safeReport(error, code === "InternalError" ? { stack: true } : { style: "line" });
    console.error("%s", `${printable(`${method} ${route}`)} ${status} ${text}`.trim());
  }
}
