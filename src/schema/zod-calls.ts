// Only a call shows whether a user's function is async, and then Zod has to start again. So a sync run records its calls,
// and the async run takes their outcomes instead of calling again.
import { isObject, isPlainObject } from "../errors/unknown-value.js";

export type UserFunction = (...args: unknown[]) => unknown;
export type Call = (own: UserFunction, args: unknown[]) => unknown;

/** The last argument of each function. Zod 4's has the value and the issues so far, and Zod 3's has only `addIssue`. */
interface Context {
  value?: unknown;
  issues?: { path?: unknown[] }[];
  addIssue?: (issue: unknown) => void;
}

export interface Recorded {
  readonly own: UserFunction;
  readonly input: unknown;
  readonly outcome: unknown;
  /** The issues that it has raised, and the value that it has left in its context. */
  readonly issues: unknown[];
  value?: unknown;
}

/** Deeper than this, an input is most likely circular. */
const MAX_DEPTH = 100;

/** A promise that Zod drops must not end the process. */
export function handled(outcome: unknown): unknown {
  if (outcome instanceof Promise) outcome.catch(() => undefined);
  return outcome;
}

function readArguments(args: unknown[]): { input: unknown; context: Context } {
  // See `Context`. A check of Zod 4 gets nothing else.
  const context = args[args.length - 1] as Context;
  return { input: args.length > 1 ? args[0] : context.value, context };
}

export function record(own: UserFunction, args: unknown[]): Recorded {
  const { input, context } = readArguments(args);
  const { addIssue } = context;
  const before = context.issues?.length ?? 0;
  const issues: unknown[] = [];
  if (!context.issues) context.addIssue = (issue) => (issues.push(issue), addIssue?.(issue));
  const outcome = own(...args);
  const recorded: Recorded = { own, input, outcome, issues, value: undefined };
  noteEffects(recorded, context, before);
  if (outcome instanceof Promise) {
    const atReturn = context.issues?.length ?? 0;
    handled(outcome.then(() => noteEffects(recorded, context, atReturn)));
  }
  return recorded;
}

function noteEffects(recorded: Recorded, { issues, value }: Context, before: number): void {
  recorded.value = value;
  if (!issues || issues.length === before) return;
  // Zod 4 goes on to change an issue's path in place.
  for (const issue of issues.slice(before)) recorded.issues.push({ ...issue, path: [...(issue.path ?? [])] });
}

/** Calls a function, unless its next recorded call had an equal input. */
export function replaying(calls: readonly Recorded[]): Call {
  const waiting = new Map<UserFunction, Recorded[]>(calls.map(({ own }) => [own, []]));
  for (const call of [...calls].reverse()) waiting.get(call.own)?.push(call);

  return (own, args) => {
    const { input, context } = readArguments(args);
    const next = waiting.get(own)?.at(-1);
    if (!next || !isEqual(next.input, input)) return handled(own(...args));
    waiting.get(own)?.pop();

    let repeated = context.value;
    const repeat = (): void => {
      for (const issue of next.issues.splice(0)) {
        if (context.issues) context.issues.push(Object(issue) as object);
        else context.addIssue?.(issue);
      }
      // While an async check waits, a later one such as `trim` may set the value.
      if (context.issues && !Object.is(next.value, repeated)) context.value = repeated = next.value;
      // An async check of Zod 3 may have changed its input since.
      if (!context.issues && Object.isExtensible(input) && input !== next.input) {
        Object.assign(Object(input), next.input);
      }
    };
    repeat();
    // Zod gets the very promise, so that issues come in their usual order. Its own callback follows this one.
    if (next.outcome instanceof Promise) handled(next.outcome.then(repeat));
    return next.outcome;
  };
}

/** Each run builds its own objects, collections and dates. */
function isEqual(a: unknown, b: unknown, depth = 0): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if ((a instanceof Set && b instanceof Set) || (a instanceof Map && b instanceof Map)) {
    return isEqual([...a], [...b], depth + 1);
  }
  if (!isObject(a) || !isObject(b) || depth >= MAX_DEPTH) return false;
  if (![a, b].every(Array.isArray) && ![a, b].every(isPlainObject)) return false;
  const keys = Object.keys(a);
  const isShared = (key: string): boolean => key in b && isEqual(a[key], b[key], depth + 1);
  return keys.length === Object.keys(b).length && keys.every(isShared);
}
