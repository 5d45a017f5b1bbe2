import { causes } from "./chain.js";
import { taggedClass } from "./tagged.js";
import { peek } from "./unknown-value.js";

/** The caller's `signal` aborted. The `cause` is its reason; from `retry`, `lastError` is the failure before it. */
export class Aborted extends taggedClass("Aborted", {
  message: (_: { lastError?: unknown }) => "the work was aborted",
}) {}

/** `Aborted`, if the options may hold a signal. */
export type AbortedBy<Signal> = Signal extends AbortSignal ? Aborted : never;

/** What clients call the error that they throw when their signal aborts: its name, its class's name or its code. */
const ABORT_NAMES: readonly unknown[] = [
  "AbortError", // fetch, Node and most others
  "ABORT_ERR",
  "CanceledError", // axios
  "ERR_CANCELED",
  "CancelError", // got
  "ERR_ABORTED",
  "ABORTED", // superagent
  "APIUserAbortError", // generated SDKs, such as OpenAI's
];

/** Whether work threw only because `signal` aborted, which is no bug. */
export function isCausedByAbort(thrown: unknown, signal: AbortSignal): boolean {
  return signal.aborted && causes(thrown).some((cause) => cause === signal.reason || isAbortError(cause));
}

export function isAbortError(error: unknown): boolean {
  const code = peek(error, "code");
  // The body of a node:http response ends with this when its request is aborted.
  if (code === "ECONNRESET") return peek(error, "message") === "aborted";
  const names = [peek(error, "name"), peek(peek(error, "constructor"), "name"), code];
  return names.some((name) => ABORT_NAMES.includes(name));
}

/** For a bug in work that was aborted. Its caller already has an answer, so there is nobody to throw it to. */
export function reportAfterAbort(safeText: string): void {
  console.error("aborted work threw:", safeText);
}
