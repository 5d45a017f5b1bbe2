// Runs a schema of Zod 3, Zod 4 or zod/mini. Their own `~standard.validate` first tries a schema synchronously. If a
// function of the user's then returns a promise, they drop it, unhandled, and call every function again.
import { peek } from "../errors/unknown-value.js";
import { partsOf } from "./parts.js";
import type { Runner, Schema, SchemaIssue, SchemaResult } from "./standard.js";

type Parsed = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

export interface ZodSchema extends Schema {
  safeParse(value: unknown, options?: object): Parsed;
  safeParseAsync(value: unknown, options?: object): Promise<Parsed>;
}

export function isZod(schema: Schema): schema is ZodSchema {
  return schema["~standard"].vendor === "zod" && "safeParseAsync" in schema;
}

/** Where Zod keeps a function that may return a promise. */
type Slot = readonly [holder: unknown, key: string];

export function zodRunner(schema: ZodSchema, standard: Runner): Runner {
  const { parts, isComplete } = partsOf(schema);
  const slots = parts.flatMap(slotsIn);
  const mayBeAsync = slots.length > 0 || !isComplete;
  slots.forEach(watchPromises);

  const parse = (value: unknown, options?: object): SchemaResult<unknown> | Promise<SchemaResult<unknown>> =>
    mayBeAsync
      ? schema.safeParseAsync(value, options).then(verdictOf)
      : verdictOf(schema.safeParse(value, options));

  return {
    run: mayBeAsync ? parse : standard.run,
    runSync: mayBeAsync ? (value) => unlessAsync(() => verdictOf(schema.safeParse(value))) : standard.runSync,
    runToFirstIssue: (value) => withFatalChecks(parts, () => parse(value, { abortEarly: true })),
  };
}

function verdictOf(parsed: Parsed): SchemaResult<unknown> {
  return parsed.success ? { value: parsed.data } : { issues: parsed.error.issues };
}

function slotsIn(part: object): Slot[] {
  const [zod4, zod3Effect] = [peek(part, "_zod"), peek(peek(part, "_def"), "effect")];
  // `z.instanceof` and `z.stringbool` are made of Zod's own functions.
  if (["Class", "truthy"].some((key) => peek(peek(zod4, "bag"), key))) return [];
  const definition = peek(zod4, "def");
  const slots: Slot[] = [
    [definition, "transform"],
    [zod3Effect, "transform"],
    [zod3Effect, "refinement"],
  ];
  if (peek(definition, "check") === "custom") slots.push([zod4, "check"]);
  return slots.filter(([holder, key]) => typeof peek(holder, key) === "function");
}

/** Ends a synchronous run that has met a promise. */
const IS_ASYNC = Symbol("the schema is async");
let isRunningSync = false;

function unlessAsync<T>(run: () => T): T | undefined {
  const wasRunningSync = isRunningSync;
  isRunningSync = true;
  try {
    return run();
  } catch (thrown) {
    if (thrown === IS_ASYNC) return undefined;
    throw thrown;
  } finally {
    isRunningSync = wasRunningSync;
  }
}

const watchers = new WeakSet<object>();

/**
 * Keeps a promise that Zod drops from ending the process when it rejects. Zod drops one in a synchronous run, and also
 * that of a second check once the first has rejected. Whoever does wait for the promise still gets its rejection.
 */
function watchPromises([holder, key]: Slot): void {
  // `slotsIn` has found a function there.
  const own = peek(holder, key) as (...args: unknown[]) => unknown;
  if (watchers.has(own)) return;
  function watcher(this: unknown, ...args: unknown[]): unknown {
    const outcome = own.apply(this, args);
    if (!(outcome instanceof Promise)) return outcome;
    outcome.catch(() => undefined);
    if (isRunningSync) throw IS_ASYNC;
    return outcome;
  }
  watchers.add(watcher);
  Reflect.set(Object(holder), key, watcher);
}

/** `abortEarly` stops at a wrong type, but goes on after a check such as `min` unless that has `abort` set. */
function withFatalChecks<T>(parts: readonly object[], run: () => T): T {
  const checks = parts.filter((part) => typeof peek(part, "check") === "string" && !peek(part, "abort"));
  for (const check of checks) Reflect.set(check, "abort", true);
  try {
    return run();
  } finally {
    for (const check of checks) Reflect.set(check, "abort", false);
  }
}
