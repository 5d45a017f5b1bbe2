import { causes } from "./chain.js";
import { peek } from "./unknown-value.js";
import { taggedClass } from "./tagged.js";

/** The caller's `signal` aborted. The `cause` is its reason; from `retry`, `lastError` is the failure before it. */
export class Aborted extends taggedClass("Aborted", {
  message: (_: { lastError?: unknown }) => "the work was aborted",
}) {}

/** `Aborted`, if the options may hold a signal. */
export type AbortedBy<Signal> = Signal extends AbortSignal ? Aborted : never;

/** Whether a throw is only work's way of obeying `signal`, and so no bug. */
export function obeys(thrown: unknown, signal: AbortSignal): boolean {
  return (
    signal.aborted &&
    causes(thrown).some((cause) => cause === signal.reason || peek(cause, "name") === "AbortError")
  );
}

/** The caller has its answer and has moved on, yet a bug must not vanish. */
export function reportLate(bug: unknown): void {
  console.error("aborted work threw:", bug);
}
