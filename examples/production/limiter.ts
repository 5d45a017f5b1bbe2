// One limit for each process, in memory; or one for all of them, in Redis.
import { once } from "node:events";
import { Redis } from "ioredis";
import { RateLimiterMemory, RateLimiterRedis } from "rate-limiter-flexible";
import { Result, ok } from "upshot";
import type { Settings } from "./settings.js";
import { log } from "./telemetry.js";

export const openLimiter = Result.fn(async function* ({ redisUrl, requestsPerMinute }: Settings) {
  const budget = { points: requestsPerMinute, duration: 60 };
  if (!redisUrl) return ok(new RateLimiterMemory(budget));

  // Without its offline queue, a command fails at once while Redis is down.
  const redis = new Redis(redisUrl, { enableOfflineQueue: false }).on("error", (error) => log.warn(error));
  yield* Result.tryAsync(
    () => once(redis, "ready"),
    (cause) => new Error("cannot reach Redis", { cause }),
  );
  return ok(new RateLimiterRedis({ ...budget, storeClient: redis }));
});
