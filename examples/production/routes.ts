// What this service adds to the orders API: heavy work on threads, and an upload.
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { Result, defineError, ok } from "upshot";
import { type RateLimit, reply, scope } from "upshot/http";
import type { WorkerPool } from "upshot/node";
import { z } from "zod";
import type { Settings } from "./settings.js";
import type * as Work from "./work.js";

class UploadFailed extends defineError("UploadFailed", { message: "the file could not be saved" }) {}

export function extraRoutes(limit: RateLimit, pool: WorkerPool<typeof Work>, settings: Settings) {
  const { route } = scope("", { guards: [limit] });
  return [
    route("GET /primes", {
      summary: "Count primes, slowly",
      query: z.object({ below: z.int().max(100_000_000) }),
      timeoutMs: 30_000,
      errors: {
        NoPrimes: 422,
        Overloaded: { status: 503, headers: () => ({ "retry-after": 1 }) },
        WorkerDied: 500,
        Aborted: 503,
      },
      handler: ({ query, signal }) => pool.run("countPrimes", query.below, { signal }),
    }),
    route("POST /receipts", {
      summary: "Upload a receipt",
      body: z.object({ file: z.file() }),
      bodyLimit: settings.uploadLimit,
      errors: { UploadFailed: 503 },
      async *handler({ body: { file } }) {
        const id = crypto.randomUUID(); // The client's file name is never a path here.
        const bytes = new Uint8Array(await file.arrayBuffer());
        yield* Result.tryAsync(
          () => writeFile(join(settings.uploads, id), bytes),
          (cause) => new UploadFailed({ cause }),
        );
        return ok(reply.created({ id, size: file.size }));
      },
    }),
  ];
}
