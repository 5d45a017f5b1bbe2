import { expectResult } from "../../core/kind.js";
import { checkCount, checkDelay } from "../../checks/options.js";
import { abortable } from "../../tools/abortable.js";
import { Call, type Incoming } from "./request-input.js";
import { type ResponseOptions, isThenable } from "../response/options.js";
import { Overdue } from "../response/refusals.js";
import { type Limits, type Route, endpointOf } from "../routes/route.js";
import { serve } from "../response/serve.js";
import { type Step, passGuard, readBody, readTarget, runHandler, validateParts } from "./steps.js";

/** Options for all the routes of one `mount`. A route's own limits win. */
export interface MountOptions extends ResponseOptions, Limits {}

export type Pipeline = <Sent>(incoming: Incoming<Sent>) => Sent | Promise<Sent>;

/** Prepares all that a route does with a request. */
export function pipelineFor(route: Route, options: MountOptions): Pipeline {
  const endpoint = endpointOf(route);
  const { bodyLimit = options.bodyLimit ?? 2 ** 20, timeoutMs: ms = options.timeoutMs ?? Infinity } =
    endpoint;
  checkCount("bodyLimit", bodyLimit, 0);
  if (ms !== Infinity) checkDelay("timeoutMs", ms);

  const steps = [
    readTarget(route.path),
    ...endpoint.guards.map(passGuard),
    readBody(endpoint.body, bodyLimit),
    validateParts(endpoint),
    runHandler(endpoint),
  ];

  function run(incoming: Incoming): unknown {
    const call = new Call(incoming);
    if (ms === Infinity) return advance(steps, 0, call, incoming);
    const timed = (signal: AbortSignal): unknown => {
      signal.addEventListener("abort", () => Call.controllerOf(call).abort(signal.reason));
      return advance(steps, 0, call, incoming, signal);
    };
    return abortable(timed, { deadline: { ms, error: () => new Overdue({ ms }) } });
  }

  return (incoming) => serve(incoming, () => run(incoming), endpoint.errors, options);
}

/** Runs steps until one fails, and gives the last one's Result. It makes no promise unless a step does. */
export function advance(
  steps: readonly Step[],
  index: number,
  call: Call,
  incoming: Incoming,
  deadline?: AbortSignal,
): unknown {
  for (;;) {
    // After a 504, a slow guard or upload must not go on to start the handler.
    deadline?.throwIfAborted();
    const outcome = steps[index++]?.(call, incoming);
    if (index === steps.length) return outcome;
    if (isThenable(outcome)) {
      return outcome.then((settled) =>
        expectResult(settled).isOk() ? advance(steps, index, call, incoming, deadline) : settled,
      );
    }
    if (expectResult(outcome).isErr()) return outcome;
  }
}
