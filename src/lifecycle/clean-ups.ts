// The clean-ups that are still running after their connections have closed, such as the `finally` of a stream's source.
import { isDraining } from "./draining.js";
import { shared } from "./shared.js";

/** A source that waits for something and ignores its signal may never reach its `finally`. */
const STUCK_MS = 60_000;

/** Each with the time that it started, the oldest first. */
const running = shared("cleanUps", () => new Map<Promise<unknown>, number>());

/** Has a shutdown wait for this promise, which must not reject. */
export function trackCleanUp(cleanUp: Promise<unknown>): void {
  if (!isDraining()) forgetStuck();
  running().set(cleanUp, Date.now());
  void cleanUp.then(() => running().delete(cleanUp));
}

export function forgetStuck(): void {
  for (const [cleanUp, startedAt] of running()) {
    if (Date.now() - startedAt < STUCK_MS) return;
    running().delete(cleanUp);
  }
}

export function countCleanUps(): number {
  return running().size;
}

export async function finishCleanUps(): Promise<void> {
  while (running().size > 0) await Promise.all(running().keys());
}
