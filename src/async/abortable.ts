import { from } from "../core/async-result.js";
import { type AnyResult, type ResultLike, err } from "../core/result.js";
import { Aborted, isCausedByAbort, reportAfterAbort } from "../errors/aborted.js";
import { safeReport } from "../errors/safe-report.js";

export interface AbortOptions {
  readonly signal?: AbortSignal | undefined;
  /** After `ms`, the work is given up with this error. */
  readonly deadline?: { readonly ms: number; readonly error: () => unknown } | undefined;
}

/** Waits for work until a limit is reached, and then aborts it and gives an Err at once. It leaves no timer or listener. */
export function abortable(
  work: (signal: AbortSignal) => unknown,
  { signal, deadline }: AbortOptions,
): Promise<AnyResult> {
  const controller = new AbortController();
  let onAbort: () => void;
  let timer: ReturnType<typeof setTimeout> | undefined;

  const answer = new Promise<AnyResult>((resolve, reject) => {
    function giveUp(error: unknown, reason = error): void {
      resolve(err(error));
      controller.abort(reason);
    }

    function onThrow(thrown: unknown): void {
      const isAnswered = controller.signal.aborted;
      if (!isAnswered) reject(thrown);
      else if (!isCausedByAbort(thrown, controller.signal)) {
        reportAfterAbort(safeReport(thrown, { stack: true }));
      }
    }

    onAbort = () => giveUp(new Aborted({ cause: signal?.reason }), signal?.reason);
    if (signal?.aborted) return onAbort();
    signal?.addEventListener("abort", onAbort);
    if (deadline) timer = setTimeout(() => giveUp(deadline.error()), deadline.ms);

    // `from` checks that it is one.
    from(work(controller.signal) as ResultLike).then(resolve, onThrow);
  });

  return answer.finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  });
}
