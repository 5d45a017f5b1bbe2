// Start-up: all that can fail does so before the port opens, and ends the process with its chain.
import { once } from "node:events";
import { mkdir } from "node:fs/promises";
import { serve } from "@hono/node-server";
import { Result } from "upshot";
import { rateLimit } from "upshot/http";
import { gracefulShutdown, runMain, workerPool } from "upshot/node";
import { WebSocketServer } from "ws";
import { openStore } from "../orders/store.js";
import { appFor } from "./app.js";
import { openLimiter } from "./limiter.js";
import { readSettings } from "./settings.js";
import { log } from "./telemetry.js";
import * as Work from "./work.js";

runMain(async function* () {
  const settings = yield* readSettings(process.env);
  const { host, port, threads, trustedProxies, drainMs, graceMs } = settings;

  const store = yield* openStore(settings.database);
  yield* Result.tryAsync(() => mkdir(settings.uploads, { recursive: true })).note(
    "making the uploads folder",
  );
  const limit = rateLimit(yield* openLimiter(settings), { trustedProxies, whenDown: "refuse" });
  const pool = workerPool<typeof Work>(new URL("work.js", import.meta.url), {
    errors: [Work.NoPrimes],
    threads,
  });

  const { fetch } = appFor(settings, store, limit, pool);
  const websocket = { server: new WebSocketServer({ noServer: true, maxPayload: 2 ** 20 }) };
  const server = serve({ fetch, hostname: host, port, websocket }, ({ port }) =>
    log.info(`serving http://${host}:${port}`),
  );
  gracefulShutdown(server, { drainMs, graceMs, onClose: () => pool.close().then(store.close) });
  yield* Result.tryAsync(
    () => once(server, "listening"),
    (cause) => new Error(`cannot listen on ${host}:${port}`, { cause }),
  );
});
