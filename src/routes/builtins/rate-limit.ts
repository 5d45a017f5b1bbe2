import { type Result, err, ok } from "../../core/result.js";
import { checkCount, checkDelay } from "../../errors/check-options.js";
import { defineError } from "../../errors/define.js";
import { panic } from "../../errors/panic.js";
import { reportBug } from "../../errors/safe-report.js";
import { describe, peek } from "../../errors/unknown-value.js";
import type { AnyGuard, Guard, GuardInput } from "../guard.js";
import { RequestInput } from "../pipeline/request-input.js";
import { type Limiter, consume } from "./limiter.js";

export type { Limiter };

export interface RateLimitOptions<Context = object> {
  /** Who is counted; the client's address by default. */
  readonly key?: (input: GuardInput<Context>) => string | number;
  /** How many proxies of yours add to `X-Forwarded-For`. With 0, that header is ignored. By default the host decides. */
  readonly trustedProxies?: number;
  /** What happens while the limiter's store is down: 503 `RateLimiterDown` (the default), or no limit. */
  readonly whenDown?: "refuse" | "allow";
  /** How long the store may take before it counts as down; 500 by default. */
  readonly timeoutMs?: number;
}

/** Too many requests. `retryAfter` is in seconds. */
export class RateLimited extends defineError("RateLimited", {
  message: (f: { retryAfter: number }) => `too many requests; try again in ${f.retryAfter} s`,
  stack: false,
}) {}

/** The limiter's store failed, or did not answer in time. */
export class RateLimiterDown extends defineError("RateLimiterDown", {
  message: "the rate limiter's store is down",
  stack: false,
}) {}

const ERRORS = {
  RateLimited: {
    status: 429,
    expose: ["retryAfter"],
    headers: ({ retryAfter }: RateLimited) => ({ "retry-after": retryAfter }),
  },
  RateLimiterDown: 503,
} as const;

/** The guard that `rateLimit` gives. */
export type RateLimit<Context = object> = Guard<
  Context,
  unknown,
  RateLimited | RateLimiterDown,
  typeof ERRORS
>;

/**
 * A guard that answers 429 with `Retry-After` once a client has used up its points.
 *
 * @example
 * import { RateLimiterMemory } from "rate-limiter-flexible";
 *
 * const limited = scope("", { guards: [rateLimit(new RateLimiterMemory({ points: 100, duration: 60 }))] });
 */
export function rateLimit<Context = object>(
  limiter: Limiter,
  options?: RateLimitOptions<Context>,
): RateLimit<Context>;
export function rateLimit(
  limiter: Limiter,
  { key, trustedProxies, whenDown = "refuse", timeoutMs = 500 }: RateLimitOptions = {},
): AnyGuard {
  if (!peek(limiter, "consume")) panic("rateLimit needs a limiter from the package rate-limiter-flexible");
  if (!["refuse", "allow"].includes(whenDown)) {
    panic(`whenDown must be "refuse" or "allow", got ${describe(whenDown)}`);
  }
  checkCount("trustedProxies", trustedProxies ?? 0, 0);
  checkDelay("timeoutMs", timeoutMs);
  let wasDown = false;

  async function check(input: GuardInput): Promise<Result<void, RateLimited | RateLimiterDown>> {
    const who = String(key ? key(input) : clientAddress(input, trustedProxies));
    const decision = await consume(limiter, who, timeoutMs);
    const isNewOutage = decision.kind === "down" && !wasDown;
    wasDown = decision.kind === "down";

    if (decision.kind === "allowed") return ok();
    if (decision.kind === "refused") {
      return err(new RateLimited({ retryAfter: Math.max(1, Math.ceil(decision.waitMs / 1000)) }));
    }
    if (whenDown === "refuse") return err(new RateLimiterDown({ cause: decision.cause }));
    // These requests succeed, so `observe` would never hear of the outage.
    if (isNewOutage) {
      reportBug("the rate limiter's store is down, so requests are not limited", decision.cause);
    }
    return ok();
  }

  return { errors: ERRORS, check };
}

function clientAddress(input: GuardInput, trustedProxies: number | undefined): string {
  const peer = RequestInput.peer(input);
  const forwarded = trustedProxies === undefined ? input.address : forwardedBy(trustedProxies, input);
  const address = forwarded && forwarded !== peer ? withoutPort(forwarded) : peer;
  // A peer that has hung up has no address any more.
  if (!address) input.signal.throwIfAborted();
  return address ?? panic("this host does not tell the peer's address: give rateLimit a key");
}

/** Each proxy adds its own peer at the end. What stands before the part that ours added is the client's to forge. */
function forwardedBy(proxies: number, { headers }: GuardInput): string | undefined {
  return proxies > 0 ? headers["x-forwarded-for"]?.split(",").slice(-proxies)[0]?.trim() : undefined;
}

/** Some proxies write `203.0.113.7:4711` or `[2001:db8::1]:4711`, and a client has a new port for each connection. */
function withoutPort(address: string): string {
  const bracketed = /^\[(.*)\](:\d+)?$/.exec(address);
  const dotted = /^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i.exec(bracketed?.[1] ?? address);
  return dotted?.[1] ?? bracketed?.[1] ?? address;
}
