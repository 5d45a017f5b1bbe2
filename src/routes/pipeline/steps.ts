// The stages of a request. Each is prepared once for a route, and gives a Result, now or later.
import { expectResult, ok } from "../../core/result.js";
import { whenReady } from "../../core/thenable.js";
import type { Incoming } from "./incoming.js";
import type { RequestInput } from "./request-input.js";

export type Step = (input: RequestInput, incoming: Incoming) => unknown;

export const DONE = ok();

/** Runs steps until one fails, and gives the last one's Result. It makes no promise unless a step does. */
export function runSteps(
  steps: readonly Step[],
  input: RequestInput,
  incoming: Incoming,
  deadline?: AbortSignal,
): unknown {
  function runFrom(index: number): unknown {
    // After a 504, a slow guard or upload must not go on to start the handler.
    deadline?.throwIfAborted();
    const outcome = steps[index]?.(input, incoming);
    if (index === steps.length - 1) return outcome;
    return whenReady(outcome, (result) => (expectResult(result).isOk() ? runFrom(index + 1) : result));
  }
  return runFrom(0);
}
