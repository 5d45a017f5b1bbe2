// A schema answers as its `parse` does, or as `parseAsync` once it has shown itself to be async. The two can differ: in
// an async run, zod/mini's transforms lose their place in a union, and Zod 3 runs every option of one.
import { isThenable } from "../core/thenable.js";
import { peek } from "../errors/unknown-value.js";
import type { Runner } from "./library.js";
import type { Schema, SchemaIssue, SchemaResult } from "./standard.js";
import { type Recorded, type UserFunction, record, replaying } from "./zod-calls.js";
import { copyOf } from "./zod-copy.js";

type Parsed = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

export interface ZodSchema extends Schema {
  safeParse(value: unknown, options?: object): Parsed;
  safeParseAsync(value: unknown, options?: object): Promise<Parsed>;
}

/** Ends a sync run that has met a promise. Only Zod stands between its throw and its catch. */
const IS_ASYNC = Symbol("the schema is async");
/** What Zod throws at a promise of its own, such as that of `z.promise`. */
const MET_PROMISE = /^(Encountered Promise during synchronous parse|Synchronous parse encountered promise)\./;

export function runnerOf(schema: ZodSchema): Runner {
  let toFirstIssue: Runner["run"] | undefined;
  return {
    ...parserOf(schema, false),
    runToFirstIssue: (value) => (toFirstIssue ??= parserOf(schema, true).run)(value),
  };
}

function parserOf(schema: ZodSchema, hasFatalChecks: boolean): Pick<Runner, "run" | "runSync"> {
  const options = hasFatalChecks ? { abortEarly: true } : undefined;
  const syncCopy = copyOf(schema, { call, isAsync: false, hasFatalChecks });
  let asyncCopy: ZodSchema | undefined;
  let isAsync = false;
  let running: Recorded[] | undefined;

  function call(own: UserFunction, args: unknown[]): unknown {
    // What `z.function` or Zod 3's `z.promise` returns runs its parts after the parse has ended.
    if (!running) return own(...args);
    const recorded = record(own, args);
    running.push(recorded);
    if (isThenable(recorded.outcome)) throw IS_ASYNC;
    return recorded.outcome;
  }

  function trySync(value: unknown, calls: Recorded[]): SchemaResult<unknown> | undefined {
    // A check may validate something else with the same schema.
    const outer = running;
    running = calls;
    try {
      return verdictOf(syncCopy.safeParse(value, options));
    } catch (thrown) {
      if (thrown === IS_ASYNC || MET_PROMISE.test(String(peek(thrown, "message")))) return undefined;
      throw thrown;
    } finally {
      running = outer;
    }
  }

  function copyAfter(calls: Recorded[]): ZodSchema {
    return copyOf(schema, { call: replaying(calls), isAsync: true, hasFatalChecks });
  }

  function run(value: unknown): ReturnType<Runner["run"]> {
    if (isAsync) return (asyncCopy ??= copyAfter([])).safeParseAsync(value, options).then(verdictOf);
    const calls: Recorded[] = [];
    const verdict = trySync(value, calls);
    isAsync = !verdict;
    return verdict ?? copyAfter(calls).safeParseAsync(value, options).then(verdictOf);
  }

  return { run, runSync: (value) => trySync(value, []) };
}

function verdictOf(parsed: Parsed): SchemaResult<unknown> {
  return parsed.success ? { value: parsed.data } : { issues: parsed.error.issues };
}
