import { setTimeout as sleep } from "node:timers/promises";
import { isResult } from "../core/kind.js";
import { runnable } from "../core/outcome.js";
import { checkDelay } from "../errors/check-options.js";
import { Context } from "../errors/context.js";
import { countCleanUps, finishCleanUps, forgetStuck } from "../lifecycle/clean-ups.js";
import { isDraining, startDraining } from "../lifecycle/draining.js";
import { shared } from "../lifecycle/shared.js";
import { type Drainable, watch } from "./drain.js";
import { exit, printError } from "./exit.js";

export interface ShutdownOptions {
  /** How long requests in flight and the clean-up of streams get to finish. `onClose` then gets as long again, and at least a second. */
  readonly drainMs: number;
  /** How long to go on accepting with `/readyz` failing, so that a load balancer can look away first; 0 by default. */
  readonly graceMs?: number;
  /** Closes what the requests used: pools, databases. It may be async, return a Result, or be a generator function. */
  readonly onClose?: () => unknown;
}

const SIGNALS = ["SIGTERM", "SIGINT"] as const;

/** Signals this close together are one: npm passes on the Ctrl-C that the terminal has sent as well. */
const SAME_SIGNAL_MS = 500;

const shutdowns = shared("shutdowns", () => ({ running: 0 }));
const drains = shared("drains", () => ({ running: 0 }));

/**
 * On SIGTERM or SIGINT: stops accepting, finishes what is in flight, closes idle connections and sockets, waits for
 * streams to clean up, runs `onClose`, and exits. The code is 0, or 1 if anything had to be cut or `onClose` failed.
 * A second signal cuts at once.
 *
 * @example
 * import { createServer } from "node:http";
 *
 * gracefulShutdown(createServer().listen(8080), { drainMs: 10_000 });
 */
export function gracefulShutdown(
  server: Drainable,
  { drainMs, graceMs = 0, onClose }: ShutdownOptions,
): void {
  checkDelay("drainMs", drainMs);
  checkDelay("graceMs", graceMs);
  const connections = watch(server);
  const secondSignal = new AbortController();
  let startedAt: number | undefined;

  const wait = (ms: number): Promise<unknown> =>
    sleep(ms, undefined, { signal: secondSignal.signal }).catch(() => undefined);

  function fail(error: unknown): void {
    printError(error);
    process.exitCode = 1;
  }

  async function close(): Promise<void> {
    const ms = Math.max(drainMs, 1000);
    const closing = onClose && runnable(onClose)();
    const late = sleep(ms).then(() => Promise.reject(new Error(`it did not finish within ${ms} ms`)));
    const outcome = await Promise.race([closing, late]);
    if (isResult(outcome)) outcome.orThrow();
  }

  async function drain(): Promise<void> {
    drains().running++;
    if (graceMs > 0) await wait(graceMs);
    const drained = connections
      .drain()
      .then(finishCleanUps)
      .then(() => true);
    const isDrained = await Promise.race([drained, wait(drainMs)]);
    drains().running--;
    if (isDrained) return;
    // Clean-ups belong to no one server, so the last to stop waiting answers for them.
    const cleanUps = drains().running === 0 ? countCleanUps() : 0;
    const cut = connections.force();
    if (cut > 0) fail(`shutdown cut ${counted(cut, "connection")} that did not finish in time`);
    if (cleanUps > 0) {
      fail(
        `shutdown cut the clean-up of ${counted(cleanUps, "stream")}: a source that waits must stop when its signal aborts`,
      );
    }
  }

  async function shutDown(): Promise<void> {
    if (!isDraining()) forgetStuck();
    startDraining();
    shutdowns().running++;
    await drain();
    await close().catch((error: unknown) => fail(new Context("onClose failed", error)));
    // With several servers, the last to finish ends the process.
    shutdowns().running--;
    if (shutdowns().running === 0) await exit(Number(process.exitCode ?? 0));
  }

  function onSignal(): void {
    if (startedAt === undefined) {
      startedAt = performance.now();
      void shutDown();
    } else if (performance.now() - startedAt > SAME_SIGNAL_MS) {
      secondSignal.abort();
    }
  }

  for (const signal of SIGNALS) process.on(signal, onSignal);
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count > 1 ? "s" : ""}`;
}
