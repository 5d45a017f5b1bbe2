// A schema answers as its `parse` does, or as `parseAsync` if a function in it is async. The two can differ: in
// an async run, zod/mini's transforms lose their place in a union, and Zod 3 runs every option of one.
import { isThenable } from "../core/thenable.js";
import { peek } from "../errors/unknown-value.js";
import type { Runner } from "./library.js";
import type { Schema, SchemaIssue, SchemaResult } from "./standard.js";
import { type Call, type Recorded, type UserFunction, handled, record, replaying } from "./zod-calls.js";
import { copyOf } from "./zod-copy.js";
import { hasSettledPart, isMarkedAsync } from "./zod-parts.js";

type Parsed = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

export interface ZodSchema extends Schema {
  safeParse(value: unknown, options?: object): Parsed;
  safeParseAsync(value: unknown, options?: object): Promise<Parsed>;
}

/** Ends a sync run that has met a promise. Only Zod stands between its throw and its catch. */
const IS_ASYNC = Symbol("the schema is async");
/** What Zod throws at a promise of its own, such as that of `z.promise`. */
const MET_PROMISE = /^(Encountered Promise during synchronous parse|Synchronous parse encountered promise)\./;

/** Keeping every call of a large body would cost more than its parse. */
const MAX_RECORDED = 10_000;

export function runnerOf(schema: ZodSchema): Runner {
  let toFirstIssue: Runner["run"] | undefined;
  return {
    ...parserOf(schema, false),
    runToFirstIssue: (value) => (toFirstIssue ??= parserOf(schema, true).run)(value),
  };
}

function parserOf(schema: ZodSchema, hasFatalChecks: boolean): Pick<Runner, "run" | "runSync"> {
  const options = hasFatalChecks ? { abortEarly: true } : undefined;
  let syncCopy: ZodSchema | undefined, asyncCopy: ZodSchema | undefined;
  let isAsync = hasSettledPart(schema, isMarkedAsync);
  // What `z.function` or Zod 3's `z.promise` returns calls the user's functions after a run has ended.
  let call: Call = (own, args) => own(...args);

  function trySync(value: unknown, callInRun: Call): SchemaResult<unknown> | undefined {
    syncCopy ??= copyOf(schema, { call: (own, args) => call(own, args), isAsync: false, hasFatalChecks });
    // A check may validate something else with the same schema.
    const outer = call;
    call = callInRun;
    try {
      return verdictOf(syncCopy.safeParse(value, options));
    } catch (thrown) {
      if (thrown === IS_ASYNC || MET_PROMISE.test(String(peek(thrown, "message")))) return undefined;
      throw thrown;
    } finally {
      call = outer;
    }
  }

  function copyAfter(calls: Recorded[]): ZodSchema {
    return copyOf(schema, { call: replaying(calls), isAsync: true, hasFatalChecks });
  }

  function run(value: unknown): ReturnType<Runner["run"]> {
    if (isAsync) return (asyncCopy ??= copyAfter([])).safeParseAsync(value, options).then(verdictOf);
    const calls: Recorded[] = [];
    const verdict = trySync(value, (own, args) => {
      const recorded = calls.length < MAX_RECORDED ? record(own, args) : undefined;
      if (recorded) calls.push(recorded);
      const outcome = recorded ? recorded.outcome : handled(own(...args));
      // An async run may wait for any thenable, such as an ORM's query.
      if (isThenable(outcome)) throw IS_ASYNC;
      return outcome;
    });
    isAsync = !verdict;
    return verdict ?? copyAfter(calls).safeParseAsync(value, options).then(verdictOf);
  }

  return { run, runSync: (value) => trySync(value, callSync) };
}

function callSync(own: UserFunction, args: unknown[]): unknown {
  const outcome = handled(own(...args));
  if (outcome instanceof Promise) throw IS_ASYNC;
  return outcome;
}

function verdictOf(parsed: Parsed): SchemaResult<unknown> {
  return parsed.success ? { value: parsed.data } : { issues: parsed.error.issues };
}
