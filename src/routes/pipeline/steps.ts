// The stages of a request. Each is prepared once for a route, and gives a Result, now or later.
import { expectResult, ok } from "../../core/result.js";
import { isThenable } from "../../core/thenable.js";
import type { Incoming } from "./incoming.js";
import type { RequestInput } from "./request-input.js";

export type Step = (input: RequestInput, incoming: Incoming) => unknown;

export const DONE = ok();

/** Runs steps until one fails, and gives the last one's Result. It makes no promise unless a step does. */
export function advance(
  steps: readonly Step[],
  index: number,
  input: RequestInput,
  incoming: Incoming,
  deadline?: AbortSignal,
): unknown {
  for (;;) {
    // After a 504, a slow guard or upload must not go on to start the handler.
    deadline?.throwIfAborted();
    const outcome = steps[index++]?.(input, incoming);
    if (index === steps.length) return outcome;
    if (isThenable(outcome)) {
      return outcome.then((settled) =>
        expectResult(settled).isOk() ? advance(steps, index, input, incoming, deadline) : settled,
      );
    }
    if (expectResult(outcome).isErr()) return outcome;
  }
}
