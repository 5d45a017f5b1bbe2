// Zod 3, Zod 4 and zod/mini.
import { peek } from "../errors/unknown-value.js";
import type { Library, Runner, Structure, Traits } from "./library.js";
import { partsOf, valuesIn } from "./parts.js";
import type { Schema, SchemaIssue, SchemaResult } from "./standard.js";

type Parsed = { success: true; data: unknown } | { success: false; error: { issues: SchemaIssue[] } };

interface ZodSchema extends Schema {
  safeParse(value: unknown, options?: object): Parsed;
  safeParseAsync(value: unknown, options?: object): Promise<Parsed>;
}

/** Zod's own messages, which quote nothing. */
const OWN_MESSAGE =
  /^((Too small|Too big|Invalid input|Invalid option): expected |Invalid string: must |Invalid email address$)/;

export const zod: Library<ZodSchema> = {
  vendor: "zod",
  owns: (schema): schema is ZodSchema => "safeParseAsync" in schema,
  runnerOf,
  partsOf: (schema) => partsOf(schema, partsIn).parts,
  structureOf: (schema) => (peek(schema, "_zod") ? structureOfZod4(schema) : structureOfZod3(schema)),
  jsonSchemaOptions: (extend) => ({
    unrepresentable: "any",
    override: ({ zodSchema, jsonSchema }: { zodSchema: unknown; jsonSchema: object }) =>
      Object.assign(jsonSchema, extend(traitsOf(zodSchema))),
  }),
  isOwnMessage(message, issue) {
    // Zod 3 says "received string", which is the type's name even if "string" is what was sent.
    const [expected, received] = ["expected", "received"].map((key) => String(peek(issue, key)));
    return OWN_MESSAGE.test(message) || message === `Expected ${expected}, received ${received}`;
  },
};

/** Zod lists an object's unknown keys in one issue about that object. */
export function unknownKeysOf(issue: SchemaIssue): unknown[] | undefined {
  const keys = peek(issue, "keys");
  return Array.isArray(keys) ? keys : undefined;
}

function partsIn(part: object): unknown[] {
  const zod4 = peek(part, "_zod");
  if (zod4) return [peek(zod4, "def"), peek(zod4, "innerType")];
  const zod3 = peek(part, "_def");
  if (zod3) return [zod3, peek(part, "shape"), peek(part, "schema")];
  // Reading a definition's default would call the user's function for it.
  return valuesIn(part, typeof peek(part, "type") === "string" ? "defaultValue" : undefined);
}

function structureOfZod3(schema: unknown): Structure {
  const read = (key: string): unknown => peek(peek(schema, "_def"), key);
  const kind = String(read("typeName")).replace("Zod", "").toLowerCase();
  if (kind === "array") return { kind, item: read("type") };
  if (kind === "branded") return { kind, inner: read("type") };
  if (kind === "effects") return { kind: peek(read("effect"), "type"), inner: read("schema") };
  if (kind === "intersection") return { kind, options: [read("left"), read("right")] };
  if (kind === "literal") return { kind, values: [read("value")] };
  return {
    kind,
    coerces: read("coerce"),
    fields: peek(schema, "shape"),
    options: read("options"),
    values: read("values"),
    inner: read("innerType") ?? read("in"),
  };
}

function structureOfZod4(schema: unknown): Structure {
  const read = (key: string): unknown => peek(peek(peek(schema, "_zod"), "def"), key);
  const kind = read("type");
  if (kind === "intersection") return { kind, options: [read("left"), read("right")] };
  if (kind === "enum") return { kind, values: peek(schema, "options") };
  return {
    kind,
    coerces: read("coerce"),
    fields: read("shape"),
    item: read("element"),
    options: read("options"),
    values: read("values"),
    inner: read("innerType") ?? read("in"),
  };
}

function traitsOf(schema: unknown): Traits {
  const read = (...path: string[]): unknown => path.reduce(peek, peek(schema, "_zod"));
  const [from, into] = ["in", "out"].map((side) => read("def", side, "_zod", "def"));
  // These are the words of a `z.stringbool()`.
  const words = [read("bag", "truthy"), read("bag", "falsy")].flat();
  const isPipedIntoNonBlank =
    peek(from, "type") === "string" &&
    (Boolean(peek(into, "format")) || ["number", "bigint", "date"].includes(String(peek(into, "type"))));
  return {
    schema,
    kind: read("def", "type"),
    instanceOf: read("bag", "Class"),
    literal: read("def", "values", "0"),
    coerces: read("def", "coerce"),
    refusesBlank: isPipedIntoNonBlank || words.every((word) => typeof word === "string" && word !== ""),
    preprocesses: peek(from, "type") === "transform",
  };
}

/** Where Zod keeps a function that may return a promise. */
type Slot = readonly [holder: unknown, key: string];

/** Avoids Zod's `~standard.validate`, which tries a sync run first, drops any promise that it meets, and runs again. */
function runnerOf(schema: ZodSchema): Partial<Runner> {
  const { parts, isComplete } = partsOf(schema, partsIn);
  const slots = parts.flatMap(slotsIn);
  const mayBeAsync = slots.length > 0 || !isComplete;
  slots.forEach(watchPromises);

  const parse = (value: unknown, options?: object): SchemaResult<unknown> | Promise<SchemaResult<unknown>> =>
    mayBeAsync
      ? schema.safeParseAsync(value, options).then(verdictOf)
      : verdictOf(schema.safeParse(value, options));

  return {
    ...(mayBeAsync && {
      run: parse,
      runSync: (value) => unlessAsync(() => verdictOf(schema.safeParse(value))),
    }),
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
 * Wraps the user's function in place, so that a promise which Zod drops is no unhandled rejection. Zod drops one in a
 * sync run, or once an earlier check has rejected. Under `unlessAsync`, a promise makes the wrapper throw `IS_ASYNC`.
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
