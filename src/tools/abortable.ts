import type { AnyResult } from "../core/infer.js";
import { expectResult } from "../core/kind.js";
import { err } from "../core/result.js";
import { Aborted, obeys } from "../errors/aborted.js";

export interface Limits {
  readonly signal?: AbortSignal | undefined;
  /** After `ms`, the work is given up with this error. */
  readonly deadline?: { readonly ms: number; readonly error: () => unknown } | undefined;
}

/** Waits for work until a limit is reached, and then aborts it and gives an Err at once. It leaves no timer or listener. */
export async function abortable(
  work: (signal: AbortSignal) => unknown,
  { signal, deadline }: Limits,
): Promise<AnyResult> {
  const controller = new AbortController();
  let giveUp: (error: unknown, reason?: unknown) => void;
  const onAbort = (): void => giveUp(new Aborted({ cause: signal?.reason }), signal?.reason);
  const timer = deadline && setTimeout(() => giveUp(deadline.error()), deadline.ms);
  signal?.addEventListener("abort", onAbort);
  try {
    return await new Promise((resolve, reject) => {
      giveUp = (error, reason = error) => {
        resolve(err(error));
        controller.abort(reason);
      };
      if (signal?.aborted) return onAbort();
      Promise.resolve(work(controller.signal))
        .then(expectResult)
        .then(resolve, (bug: Error) => {
          if (!controller.signal.aborted) reject(bug);
          // The caller has its answer and has moved on, yet a bug must not vanish.
          else if (!obeys(bug, controller.signal)) console.error("abandoned work threw:", bug);
        });
    });
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  }
}
