// Every place that runs a schema does it through here.
import { remember } from "../core/remember.js";
import { isThenable } from "../core/thenable.js";
import { unwrapped } from "./json-schema.js";
import { libraryOf } from "./libraries.js";
import type { Runner } from "./library.js";
import type { Schema, SchemaResult } from "./standard.js";

const runners = new WeakMap<Schema, Runner>();

/** Ask when there is a value to check, and no sooner: a lazy schema may refer to one that is not defined yet. */
export function runnerOf(schema: Schema): Runner {
  return remember(runners, schema, makeRunner);
}

function makeRunner(given: Schema): Runner {
  const schema = unwrapped(given);
  const library = libraryOf(schema);
  return { ...standardRunner(given), ...(library?.owns?.(schema) && library.runnerOf?.(schema)) };
}

function standardRunner(schema: Schema): Runner {
  const run: Runner["run"] = (value) => schema["~standard"].validate(value);

  function runSync(value: unknown): SchemaResult<unknown> | undefined {
    const verdict = run(value);
    if (!isThenable(verdict)) return verdict;
    // The caller reports that the schema is async. A rejection as well would only take the process down.
    verdict.then(undefined, () => undefined);
    return undefined;
  }

  return { run, runSync, runToFirstIssue: run };
}

const takingUndefined = new WeakMap<Schema, boolean>();

/** Whether a value may be left out. A schema is asked once; one that throws, or cannot say at once, counts as refusing. */
export function takesUndefined(schema: Schema): boolean {
  return remember(takingUndefined, schema, () => passes(schema, undefined));
}

function passes(schema: Schema, value: unknown): boolean {
  try {
    const verdict = runnerOf(schema).runSync(value);
    return verdict !== undefined && verdict.issues === undefined;
  } catch {
    // What it throws is reported when it is given a request's own value.
    return false;
  }
}
