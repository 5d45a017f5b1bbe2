// Every place that runs a schema does it through here.
import { remember } from "../core/remember.js";
import { isThenable } from "../core/thenable.js";
import { peek } from "../errors/unknown-value.js";
import { arkTypeToFirstIssue, isArkType } from "./arktype.js";
import { unwrapped } from "./parts.js";
import type { Runner, Schema, SchemaResult } from "./standard.js";
import { isZod, zodRunner } from "./zod.js";

const runners = new WeakMap<Schema, Runner>();

/** Ask when there is a value to check, and no sooner: a lazy schema may refer to one that is not defined yet. */
export function runnerOf(schema: Schema): Runner {
  return remember(runners, schema, makeRunner);
}

function makeRunner(given: Schema): Runner {
  const standard = standardRunner(given);
  if (isArkType(given)) return { ...standard, runToFirstIssue: arkTypeToFirstIssue(given) };
  const schema = unwrapped(given);
  if (isZod(schema)) return zodRunner(schema, standard);
  if (isValibot(schema)) {
    return { ...standard, runToFirstIssue: (value) => schema["~run"]({ value }, { abortEarly: true }) };
  }
  return standard;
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

interface ValibotSchema extends Schema {
  "~run"(dataset: { value: unknown }, config: object): ReturnType<Runner["run"]>;
}

function isValibot(schema: Schema): schema is ValibotSchema {
  return schema["~standard"].vendor === "valibot" && typeof peek(schema, "~run") === "function";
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
