import { from } from "../core/async-result.js";
import type { AnyResult, ResultLike } from "../core/infer.js";
import { err } from "../core/result.js";
import { Aborted, obeys, reportLate } from "../errors/aborted.js";

export interface Limits {
  readonly signal?: AbortSignal | undefined;
  /** After `ms`, the work is given up with this error. */
  readonly deadline?: { readonly ms: number; readonly error: () => unknown } | undefined;
}

/** Waits for work until a limit is reached, and then aborts it and gives an Err at once. It leaves no timer or listener. */
export function abortable(
  work: (signal: AbortSignal) => unknown,
  { signal, deadline }: Limits,
): Promise<AnyResult> {
  const controller = new AbortController();
  let onAbort: () => void;
  let timer: ReturnType<typeof setTimeout> | undefined;

  return new Promise<AnyResult>((resolve, reject) => {
    function giveUp(error: unknown, reason = error): void {
      resolve(err(error));
      controller.abort(reason);
    }
    onAbort = () => giveUp(new Aborted({ cause: signal?.reason }), signal?.reason);
    if (signal?.aborted) return onAbort();
    signal?.addEventListener("abort", onAbort);
    timer = deadline && setTimeout(() => giveUp(deadline.error()), deadline.ms);

    // `from` checks that it is one.
    from(work(controller.signal) as ResultLike).then(resolve, (bug) => {
      if (!controller.signal.aborted) reject(bug);
      else if (!obeys(bug, controller.signal)) reportLate(bug);
    });
  }).finally(() => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  });
}
