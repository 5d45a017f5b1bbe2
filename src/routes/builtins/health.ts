import { abortable } from "../../async/abortable.js";
import { TimedOut } from "../../async/timeout.js";
import { type ResultOrGenerator, runnable } from "../../core/outcome.js";
import { type AnyResult, type Result, err, ok } from "../../core/result.js";
import { checkDelay } from "../../errors/check-options.js";
import { Context } from "../../errors/context.js";
import { defineError } from "../../errors/define.js";
import type { Told } from "../../http/declared-errors.js";
import { reply } from "../../http/reply.js";
import { isDraining } from "../../lifecycle/draining.js";
import type { Route } from "../route.js";
import { route } from "../scope.js";

/** Passes if it gives Ok in time. An Err, a throw and a hang all fail it. */
export type HealthCheck = (call: { readonly signal: AbortSignal }) => ResultOrGenerator;

export interface HealthOptions {
  /** Whether the process should be left running. Keep other services out of it, or their outage restarts this one. */
  readonly live?: HealthCheck;
  /** Whether the process should be sent traffic. */
  readonly ready?: HealthCheck;
  /** What the service depends on, by name. These count for `/readyz` and `/healthz`. */
  readonly checks?: Readonly<Record<string, HealthCheck>>;
  /** How long each check may take; 800 by default, which is within a Kubernetes probe's default second. */
  readonly timeoutMs?: number;
}

class Unhealthy extends defineError("Unhealthy", {
  message: (f: { failing: string[] }) => `failing: ${f.failing.join(", ")}`,
  stack: false,
}) {}

type Probe<Path extends string> = Route<
  `GET ${Path}`,
  object,
  { status: "ok" },
  Told<"Unhealthy", 503, { failing: string[] }>
>;

type NamedCheck = [name: string, check: HealthCheck | undefined];

const NO_STORE = { "cache-control": "no-store" };

/**
 * The routes `/livez`, `/readyz` and `/healthz`. Each answers 200, or 503 with the names of the failing checks; their
 * causes go to `observe`. The last two fail once `gracefulShutdown` starts to drain. They belong to no scope, so no
 * guard applies to them.
 *
 * @example
 * declare const ping: () => Promise<Result<void, Error>>;
 *
 * const probes = health({ checks: { database: ping } });
 */
export function health({ live, ready, checks, timeoutMs: ms = 800 }: HealthOptions = {}): [
  Probe<"/livez">,
  Probe<"/readyz">,
  Probe<"/healthz">,
] {
  checkDelay("timeoutMs", ms);
  const draining = (): AnyResult => (isDraining() ? err("the process is shutting down") : ok());
  const liveness = Object.entries({ live });
  const readiness = [...Object.entries({ draining, ready }), ...Object.entries(checks ?? {})];

  /** Why a check failed, with its name as the context; nothing if it passed. */
  async function failuresOf([name, check]: NamedCheck): Promise<Context<unknown>[]> {
    if (!check) return [];
    const deadline = { ms, error: () => new TimedOut({ ms }) };
    const result = await abortable((signal) => runnable(check)({ signal }), { deadline }).catch(err);
    return result.isOk() ? [] : [new Context(name, result.error)];
  }

  async function run(named: NamedCheck[]): Promise<Result<unknown, Unhealthy>> {
    const failures = (await Promise.all(named.map(failuresOf))).flat();
    if (failures.length === 0) return ok(reply.json({ status: "ok" }, { headers: NO_STORE }));
    return err(new Unhealthy({ failing: failures.map(({ message }) => message), cause: failures }));
  }

  // The handler builds exactly the answers that `Probe` lists.
  const probe = <Path extends string>(path: Path, named: NamedCheck[]): Probe<Path> =>
    route(`GET /${path.slice(1)}`, {
      status: 200,
      errors: { Unhealthy: { status: 503, expose: ["failing"], headers: () => NO_STORE } },
      handler: () => run(named),
    }) as Route as Probe<Path>;

  return [
    probe("/livez", liveness),
    probe("/readyz", readiness),
    probe("/healthz", [...liveness, ...readiness]),
  ];
}
