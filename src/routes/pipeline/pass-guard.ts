import { runnable } from "../../core/outcome.js";
import { type AnyResult, expectResult } from "../../core/result.js";
import { whenReady } from "../../core/thenable.js";
import { panic } from "../../errors/panic.js";
import { isPlainObject } from "../../errors/unknown-value.js";
import type { AnyGuard } from "../guard.js";
import type { HostName } from "./incoming.js";
import type { RequestInput } from "./request-input.js";
import type { Step } from "./steps.js";

export function passGuard({ check, host: ownHost }: AnyGuard, host: HostName, what: string): Step {
  if (ownHost && ownHost !== host) {
    panic(
      `${what} has a hostGuard for ${ownHost}, and cannot be served by ${host}: import it from upshot/${host.toLowerCase()}`,
    );
  }
  // `guard` or `hostGuard` has typed it.
  const run = runnable(check as (...args: unknown[]) => unknown);
  return (input, incoming) => {
    const outcome = ownHost ? run(...incoming.hostArguments()) : run(input);
    return whenReady(outcome, (settled) => admit(input, settled));
  };
}

function admit(input: RequestInput, outcome: unknown): AnyResult {
  const result = expectResult(outcome);
  if (result.isErr() || result.value === undefined) return result;
  // Only fields are merged, so an instance would lose its methods.
  if (!isPlainObject(result.value)) {
    panic("a guard's Ok is nothing or a plain object: write ok({ user }), not ok(user)");
  }
  input.context = { ...input.context, ...result.value };
  return result;
}
