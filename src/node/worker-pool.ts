import { availableParallelism } from "node:os";
import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { type AsyncResult, asAsyncResult } from "../core/async-result.js";
import type { FailureOf, ResultOrGenerator, SuccessOf } from "../core/outcome.js";
import { type AnyResult, err, expectResult } from "../core/result.js";
import { Aborted, type AbortedBy } from "../errors/aborted.js";
import { checkCount } from "../errors/check-options.js";
import { defineError } from "../errors/define.js";
import { Panic, panic } from "../errors/panic.js";
import { reportBug } from "../errors/safe-report.js";
import { describe, peek } from "../errors/unknown-value.js";
import { deserialize } from "../serialize/deserialize.js";
import type { Revivable } from "../serialize/error-classes.js";
import type { Serialized } from "../serialize/wire.js";
import { findWorkerFile, loadPiscina } from "./installed.js";
import type { Job, JobOutcome } from "./worker.js";

/** Every thread is busy and the queue is full. The task did not start. */
export class Overloaded extends defineError("Overloaded", {
  message: "there is too much work waiting",
  stack: false,
}) {}

/** The task's thread ended before it answered: it exited, crashed or ran out of memory. */
export class WorkerDied extends defineError("WorkerDied", { message: "the worker thread died" }) {}

export interface WorkerPoolOptions {
  /** The classes of the errors that tasks give, so that they come back as instances. */
  readonly errors: readonly Revivable[];
  /** One fewer than the cores by default, which leaves one to the event loop. */
  readonly threads?: number;
  /** How many tasks may wait for a thread; four for each thread by default. */
  readonly maxQueue?: number;
}

type Task = (argument: never) => ResultOrGenerator;
type TaskName<Module> = { [Name in keyof Module]: Module[Name] extends Task ? Name : never }[keyof Module] &
  string;
type Returned<T> = T extends (argument: never) => infer O ? O : never;
type Call<T, Options> = T extends (argument: infer Argument) => unknown
  ? undefined extends Argument
    ? [argument?: Argument, options?: Options]
    : [argument: Argument, options?: Options]
  : never;

export interface WorkerPool<Module> {
  /** Calls an export on a thread. The argument is copied as `structuredClone` does. An abort stops the thread. */
  run<Name extends TaskName<Module>, Signal extends AbortSignal | undefined = undefined>(
    name: Name,
    ...call: Call<Module[Name], { readonly signal?: Signal }>
  ): AsyncResult<
    SuccessOf<Returned<Module[Name]>>,
    FailureOf<Returned<Module[Name]>> | Overloaded | WorkerDied | AbortedBy<Signal>
  >;

  /** Waits for the tasks that were accepted, and ends the threads. */
  close(): Promise<void>;
}

/**
 * Runs the Result-returning exports of a module on worker threads, so that heavy work leaves the event loop free.
 * It needs the package `piscina`.
 *
 * @example
 * type Work = { countPrimes(below: number): Result<number, RangeError> }; // or: typeof import("./work.js")
 *
 * const pool = workerPool<Work>(new URL("./work.js", import.meta.url), { errors: [] });
 * const count = pool.run("countPrimes", 1_000_000);
 */
export function workerPool<Module = Record<string, (argument: unknown) => ResultOrGenerator>>(
  moduleUrl: URL | string,
  options: WorkerPoolOptions,
): WorkerPool<Module>;
export function workerPool(
  module: URL | string,
  { errors, threads = Math.max(1, availableParallelism() - 1), maxQueue = 4 * threads }: WorkerPoolOptions,
): unknown {
  checkCount("threads", threads);
  checkCount("maxQueue", maxQueue, 0);
  const moduleUrl = String(typeof module === "string" && isAbsolute(module) ? pathToFileURL(module) : module);
  if (!URL.canParse(moduleUrl)) {
    panic(`workerPool needs a URL or an absolute path, got ${describe(moduleUrl)}`);
  }

  const Piscina = loadPiscina(moduleUrl);
  // Without atomics a thread's event loop runs between tasks, so what one leaves behind does not fire during the next.
  const piscina = new Piscina<Job, JobOutcome>({
    filename: findWorkerFile(moduleUrl),
    minThreads: threads,
    maxThreads: threads,
    atomics: "disabled",
  });
  // A thread that dies between tasks has no caller to tell, and Piscina replaces it.
  piscina.on("error", (error) => reportBug("an idle worker thread died", error));
  const accepted = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;

  async function run(job: Job, signal: AbortSignal | undefined): Promise<AnyResult> {
    if (closing) panic("the worker pool is closed");
    // Counted here, because Piscina's own limit refuses work while a thread is starting or being replaced.
    if (accepted.size >= threads + maxQueue) return err(new Overloaded());
    const running = piscina.run(job, { signal: signal ?? null });
    accepted.add(running);
    let outcome: JobOutcome;
    try {
      outcome = await running;
    } catch (cause) {
      if (peek(cause, "name") === "DataCloneError") {
        throw new Panic(`the argument of ${job.name} cannot be sent to a thread`, { cause });
      }
      if (signal?.aborted) return err(new Aborted({ cause: signal.reason }));
      return err(new WorkerDied({ cause }));
    } finally {
      accepted.delete(running);
    }
    if ("bug" in outcome) throw receive(outcome.bug).unwrapErr();
    return receive(outcome.result);
  }

  function receive(data: Serialized): AnyResult {
    return expectResult(deserialize(data, errors).unwrap());
  }

  function close(): Promise<void> {
    closing ??= Promise.allSettled(accepted).then(() => piscina.destroy());
    return closing;
  }

  return {
    run: (name: string, argument: unknown, options?: { signal?: AbortSignal }) =>
      asAsyncResult(run({ moduleUrl, name, argument }, options?.signal)),
    close,
  };
}
