// Settings from the environment. Every bad one is reported at once, before anything starts.
import { type OkOf, Result, validate } from "upshot";
import { z } from "zod";

const whole = (least: number, most = 1e9) => z.coerce.number().int().min(least).max(most);

export function readSettings(env: NodeJS.ProcessEnv) {
  const read = <T>(name: string, schema: z.ZodType<T>) =>
    validate(schema, env[name]?.trim() || undefined).note(name);

  return Result.accumulate({
    host: read("HOST", z.string().default("127.0.0.1")),
    port: read("PORT", whole(0, 65535).default(8080)),
    database: read("DATABASE", z.string().default("orders.db")),
    uploads: read("UPLOADS", z.string().default("uploads")),
    uploadLimit: read("UPLOAD_LIMIT", whole(1).default(5_000_000)),
    requestsPerMinute: read("REQUESTS_PER_MINUTE", whole(1).default(600)),
    trustedProxies: read("TRUSTED_PROXIES", whole(0).default(0)),
    redisUrl: read("REDIS_URL", z.url({ protocol: /^rediss?$/ }).optional()),
    corsOrigin: read("CORS_ORIGIN", z.url().optional()),
    threads: read("THREADS", whole(1, 256).default(1)),
    slowMs: read("SLOW_MS", whole(0).default(500)),
    graceMs: read("GRACE_MS", whole(0).default(1000)),
    drainMs: read("DRAIN_MS", whole(0).default(10_000)),
  }).note("the settings are not valid");
}

export type Settings = OkOf<ReturnType<typeof readSettings>>;
