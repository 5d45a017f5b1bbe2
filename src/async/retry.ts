import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { AnyError, ErrOf, OkOf } from "../core/contents.js";
import type { AnyCallback, Callback } from "../core/callback.js";
import type { Declared, Hint, NotInferred } from "../core/declared.js";
import {
  type AnyResult,
  type ResultLike,
  type UnknownResult,
  type UnknownResultLike,
  err,
} from "../core/result.js";
import { Aborted, type AbortedBy } from "../errors/aborted.js";
import { checkCount, checkDelay } from "../errors/check-options.js";
import type { ReturnedBy } from "../errors/returned.js";
import { abortable } from "./abortable.js";

export interface RetryOptions<E, Signal = AbortSignal | undefined> {
  /** How many times to try in all. */
  readonly attempts: number;
  /**
   * The first wait, 100 by default. It doubles up to 30 seconds, and a random part of up to half is taken off each.
   * A function gives each wait exactly.
   */
  readonly delayMs?: number | ((attempt: number, error: E) => number);
  /** Whether this error is worth another try. All are by default. */
  readonly when?: (error: E, attempt: number) => boolean | PromiseLike<boolean>;
  readonly signal?: Signal;
}

type Attempt = { readonly attempt: number; readonly signal: AbortSignal };

const LONGEST_BACKOFF_MS = 30_000;

/**
 * Tries work again after an Err, and gives the first Ok or the last Err. A throw is a bug and is not retried.
 *
 * @example
 * await retry(({ attempt }) => (attempt < 3 ? err("busy") : ok(attempt)), { attempts: 5, delayMs: 1 }); // => ok(3)
 */
export function retry<
  R extends UnknownResultLike = NotInferred<UnknownResult>,
  Signal extends AbortSignal | undefined = undefined,
  T = never,
  E extends AnyError = AnyError,
>(
  work: (call: Attempt) => R | Hint<R, ResultLike<T, E>>,
  options: RetryOptions<ErrOf<R>, Signal>,
): AsyncResult<Declared<T, OkOf<R>>, ErrOf<R> | AbortedBy<Signal>>;
/**
 * Tries work again after an Err, whichever of several functions it is.
 *
 * @example
 * const sources = { disk: () => ok(1), network: () => err("offline") };
 * const load = (from: "disk" | "network") => retry(sources[from], { attempts: 3 });
 */
export function retry<F extends AnyCallback<ResultLike>, Signal extends AbortSignal | undefined = undefined>(
  work: Callback<F, Attempt, ResultLike>,
  options: RetryOptions<ErrOf<ReturnedBy<F, Attempt, ResultLike>>, Signal>,
): AsyncResult<
  OkOf<ReturnedBy<F, Attempt, ResultLike>>,
  ErrOf<ReturnedBy<F, Attempt, ResultLike>> | AbortedBy<Signal>
>;
export function retry(
  work: (call: Attempt) => unknown,
  { attempts, delayMs = 100, when = () => true, signal }: RetryOptions<unknown>,
): unknown {
  checkCount("attempts", attempts);
  if (typeof delayMs !== "function") checkDelay("delayMs", delayMs);

  const delayAfter = typeof delayMs === "function" ? delayMs : exponentialBackoff(delayMs);

  async function run(): Promise<AnyResult> {
    let lastError: unknown;
    for (let attempt = 1; ; attempt++) {
      const result = await abortable((signal) => work({ attempt, signal }), { signal });
      if (result.isOk()) return result;
      if (signal?.aborted) return err(new Aborted({ cause: signal.reason, lastError }));

      lastError = result.error;
      const shouldRetry = attempt < attempts && (await when(lastError, attempt));
      if (!shouldRetry) return result;

      const ms = delayAfter(attempt, lastError);
      checkDelay("delayMs", ms);
      // If this is aborted, so is the next attempt, before it starts.
      await sleep(ms, signal);
    }
  }
  return asAsyncResult(run());
}

/** Gives a longer wait each time it is called. The jitter keeps callers that failed together from returning together. */
function exponentialBackoff(firstMs: number): () => number {
  let nextMs = firstMs;
  return () => {
    const ms = nextMs;
    if (ms < LONGEST_BACKOFF_MS) nextMs = Math.min(ms * 2, LONGEST_BACKOFF_MS);
    return ms * (1 - Math.random() / 2);
  };
}

/** Waits for `ms`, or until the signal aborts. */
function sleep(ms: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, ms);
    function wake(): void {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resolve();
    }
    if (signal?.aborted) wake();
    else signal?.addEventListener("abort", wake);
  });
}
