import { abortable } from "../../async/abortable.js";
import { isResult } from "../../core/kind.js";
import { checkCount, checkDelay } from "../../errors/check-options.js";
import type { HostOptions, ResponseOptions } from "../../http/options.js";
import { RequestTimedOut } from "../../http/refusals.js";
import { serve } from "../../http/serve.js";
import { bodySourceOf } from "../../http/stream/body-source.js";
import { type Route, type RouteLimits, endpointOf } from "../route.js";
import type { HostName, Incoming } from "./incoming.js";
import { passGuard } from "./pass-guard.js";
import { readBody } from "./read-body.js";
import { readTarget } from "./read-target.js";
import { RequestInput } from "./request-input.js";
import { runHandler } from "./run-handler.js";
import { runSteps } from "./steps.js";
import { validateParts } from "./validate.js";

/** Options for all the routes of one `mount`. A route's own limits win. */
export interface MountOptions extends ResponseOptions, RouteLimits {}

export interface HostMountOptions<HostRequest> extends HostOptions<HostRequest>, RouteLimits {}

export type Pipeline = <Sent>(incoming: Incoming<Sent>) => Sent | Promise<Sent>;

/** Prepares all that a route does with a request. */
export function pipelineFor(route: Route, host: HostName, options: HostMountOptions<never>): Pipeline {
  const endpoint = endpointOf(route);
  const bodyLimit = endpoint.bodyLimit ?? options.bodyLimit;
  const ms = endpoint.timeoutMs ?? options.timeoutMs ?? Infinity;
  if (bodyLimit !== undefined) checkCount("bodyLimit", bodyLimit, 0);
  if (ms !== Infinity) checkDelay("timeoutMs", ms);

  const steps = [
    readTarget(route.path),
    ...endpoint.guards.map((guard) => passGuard(guard, host, route.path)),
    readBody(endpoint.body, bodyLimit),
    ...validateParts(endpoint),
    runHandler(endpoint),
  ];

  function run(incoming: Incoming): unknown {
    const input = new RequestInput(incoming);
    if (ms === Infinity) return runSteps(steps, input, incoming);
    const timed = async (deadline: AbortSignal): Promise<unknown> => {
      deadline.addEventListener("abort", () => incoming.abort(deadline.reason));
      const outcome = await runSteps(steps, input, incoming, deadline);
      // A stream that comes after the 504 will never be read.
      if (deadline.aborted && isResult(outcome) && outcome.isOk()) bodySourceOf(outcome.value, {})?.close();
      return outcome;
    };
    return abortable(timed, { deadline: { ms, error: () => new RequestTimedOut({ ms }) } });
  }

  return (incoming) => serve(incoming, () => run(incoming), endpoint.errors, options);
}
