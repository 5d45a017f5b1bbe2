// Asks a limiter of `rate-limiter-flexible`, which rejects both for a client over its limit and for a store that fails.
import { TimedOut, timeout } from "../../async/timeout.js";
import type { AnyResult } from "../../core/result.js";
import { attemptAsync } from "../../core/try.js";
import { isObject, peek } from "../../errors/unknown-value.js";

/** The part of a `rate-limiter-flexible` limiter that is used. */
export interface Limiter {
  consume(key: string): Promise<unknown>;
}

/** What most of its limiters have as well. A union has none of it. */
interface FullLimiter extends Limiter {
  readonly execEvenly?: boolean;
  readonly insuranceLimiter?: FullLimiter;
  get?(key: string): Promise<unknown>;
}

export type Decision =
  | { readonly kind: "allowed" }
  | { readonly kind: "refused"; readonly waitMs: number }
  | { readonly kind: "down"; readonly cause: unknown };

/** Spends one of a key's points. */
export async function consume(limiter: FullLimiter, key: string, timeoutMs: number): Promise<Decision> {
  const consuming = ask(() => limiter.consume(key));
  let answer = await timeout(timeoutMs, () => consuming);

  if (isTimedOut(answer) && limiter.execEvenly) {
    // Such a limiter holds a request back on purpose. If its store answers another question, that is the reason.
    const probe = await timeout(timeoutMs, () => ask(() => limiter.get?.(key)));
    if (probe.isOk()) answer = await consuming;
  }
  // The limiter turns to its insurance only on an error, and a client such as ioredis waits long before it gives one.
  if (isTimedOut(answer) && limiter.insuranceLimiter) {
    return consume(limiter.insuranceLimiter, key, timeoutMs);
  }

  if (answer.isOk()) return { kind: "allowed" };
  const waits = waitsIn(answer.error);
  if (waits.length > 0) return { kind: "refused", waitMs: Math.max(...waits) };
  return { kind: "down", cause: answer.error };
}

async function ask(call: () => unknown): Promise<AnyResult> {
  return attemptAsync(call, (reason) => reason);
}

function isTimedOut(answer: AnyResult): boolean {
  return answer.isErr() && answer.error instanceof TimedOut;
}

/** A union rejects with a record of what each of its limiters rejected with. */
function waitsIn(rejection: unknown): number[] {
  return [rejection, ...(isObject(rejection) ? Object.values(rejection) : [])]
    .map((each) => peek(each, "msBeforeNext"))
    .filter((ms) => typeof ms === "number");
}
