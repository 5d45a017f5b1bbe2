// Each value is run once. Only a call shows whether a user's function is async, so a schema that has any such function
// gets an async run, in a copy that still answers as `parse` does while no function returns a promise.
import { peek } from "../errors/unknown-value.js";
import type { Runner } from "./library.js";
import type { Schema, SchemaIssue, SchemaResult } from "./standard.js";
import { copyOf } from "./zod-copy.js";
import { isSurelySync } from "./zod-parts.js";

type Parsed = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

export interface ZodSchema extends Schema {
  safeParse(value: unknown, options?: object): Parsed;
  safeParseAsync(value: unknown, options?: object): Promise<Parsed>;
}

/** Ends a sync run that has met a promise. Only Zod stands between its throw and its catch. */
const IS_ASYNC = Symbol("the schema is async");
/** What Zod throws at a promise in a part that could not be copied. */
const MET_PROMISE =
  /^(Encountered Promise|Async\w* \w+ encountered) during sync|^Synchronous parse encountered/;

export function runnerOf(schema: ZodSchema): Runner {
  let toFirstIssue: Runner["run"] | undefined;
  return {
    ...parserOf(schema, false),
    runToFirstIssue: (value) => (toFirstIssue ??= parserOf(schema, true).run)(value),
  };
}

function parserOf(schema: ZodSchema, hasFatalChecks: boolean): Pick<Runner, "run" | "runSync"> {
  const options = hasFatalChecks ? { abortEarly: true } : undefined;
  let syncCopy: ZodSchema | undefined, asyncCopy: ZodSchema | undefined, isSync: boolean | undefined;
  // A check may validate something else with the same schema. And what `z.function` or Zod 3's `z.promise` returns
  // calls the user's functions after a run has ended.
  let syncRuns = 0;

  function stopSyncRun(): void {
    if (syncRuns > 0) throw IS_ASYNC;
  }

  function parse(value: unknown): SchemaResult<unknown> {
    syncCopy ??= copyOf(schema, { isAsync: false, hasFatalChecks, onPromise: stopSyncRun });
    return verdictOf(syncCopy.safeParse(value, options));
  }

  function runSync(value: unknown): SchemaResult<unknown> | undefined {
    syncRuns++;
    try {
      return parse(value);
    } catch (thrown) {
      if (thrown === IS_ASYNC || MET_PROMISE.test(String(peek(thrown, "message")))) return undefined;
      throw thrown;
    } finally {
      syncRuns--;
    }
  }

  function run(value: unknown): ReturnType<Runner["run"]> {
    if ((isSync ??= isSurelySync(schema))) return parse(value);
    asyncCopy ??= copyOf(schema, { isAsync: true, hasFatalChecks });
    return asyncCopy.safeParseAsync(value, options).then(verdictOf);
  }

  return { run, runSync };
}

function verdictOf(parsed: Parsed): SchemaResult<unknown> {
  return parsed.success ? { value: parsed.data } : { issues: parsed.error.issues };
}
