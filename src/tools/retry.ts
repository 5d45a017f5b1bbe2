import { type AsyncResult, pending } from "../core/async-result.js";
import type { AnyResult, ErrOf, OkOf, ResultLike } from "../core/infer.js";
import { err } from "../core/result.js";
import { Aborted, type AbortedBy } from "../errors/aborted.js";
import { checkCount, checkDelay } from "../checks/options.js";
import { abortable } from "./abortable.js";

export interface RetryOptions<E, Signal = AbortSignal | undefined> {
  /** How many times to try in all. */
  readonly attempts: number;
  /**
   * The first wait, 100 unless set. It doubles up to 30 seconds, and a random part of up to half is taken off each.
   * A function gives each wait exactly.
   */
  readonly delayMs?: number | ((attempt: number, error: E) => number);
  /** Whether this error is worth another try. All are, unless set. */
  readonly when?: (error: E, attempt: number) => boolean | PromiseLike<boolean>;
  readonly signal?: Signal;
}

const LONGEST_BACKOFF = 30_000;

/**
 * Tries work again after an Err, and gives the first Ok or the last Err. A throw is a bug and is not retried.
 *
 * @example
 * await retry(({ attempt }) => (attempt < 3 ? err("busy") : ok(attempt)), { attempts: 5, delayMs: 1 }); // => ok(3)
 */
export function retry<R extends ResultLike, Signal extends AbortSignal | undefined = undefined>(
  work: (call: { readonly attempt: number; readonly signal: AbortSignal }) => R,
  options: RetryOptions<ErrOf<R>, Signal>,
): AsyncResult<OkOf<R>, ErrOf<R> | AbortedBy<Signal>>;
export function retry(
  work: (call: { attempt: number; signal: AbortSignal }) => unknown,
  { attempts, delayMs = 100, when = () => true, signal }: RetryOptions<unknown>,
): unknown {
  checkCount("attempts", attempts);
  if (typeof delayMs !== "function") checkDelay("delayMs", delayMs);

  async function run(): Promise<AnyResult> {
    let lastError: unknown;
    let backoff = Number(delayMs);
    for (let attempt = 1; ; attempt++) {
      const result = await abortable((signal) => work({ attempt, signal }), { signal });
      if (result.isOk()) return result;
      if (signal?.aborted) return err(new Aborted({ cause: signal.reason, lastError }));
      lastError = result.error;
      if (attempt === attempts || !(await when(lastError, attempt))) return result;
      const ms =
        typeof delayMs === "function" ? delayMs(attempt, lastError) : backoff * (1 - Math.random() / 2);
      if (backoff < LONGEST_BACKOFF) backoff = Math.min(backoff * 2, LONGEST_BACKOFF);
      checkDelay("delayMs", ms);
      // A wait is work that never ends by itself. If it is aborted, so is the next attempt, before it starts.
      await abortable(() => new Promise(() => undefined), {
        signal,
        deadline: { ms, error: () => undefined },
      });
    }
  }
  return pending(run());
}
