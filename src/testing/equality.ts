import { kindOf } from "../core/brand.js";
import { isError, peek } from "../errors/unknown-value.js";

/** What Jest and Vitest give a tester as `this`. Each has a type of its own for testers, and `never` fits all. */
type Runner = {
  equals(a: unknown, b: unknown, testers: never[], isStrict: boolean): boolean;
};

/** The pairs that are being compared further up, since a value may hold itself. */
const inProgress: [unknown, unknown][] = [];

/**
 * Makes Jest compare what Results and Options hold as it compares any other value, and the errors in them by class,
 * message, fields and cause. Without it, Jest takes `ok(new Set([1]))` for `ok(new Set())`.
 *
 * @example
 * import { expect } from "vitest"; // or from "@jest/globals"
 *
 * expect.addEqualityTesters([resultEquality]);
 */
export function resultEquality(
  this: Runner,
  a: unknown,
  b: unknown,
  testers: unknown[],
): boolean | undefined {
  // Bun's runner does well without this, and would lose the rules of `toMatchObject` and `toStrictEqual` through it.
  if (!kindOf(a) || !kindOf(b) || "Bun" in globalThis) return undefined;
  // Only objects have a kind.
  return compare(this, [a, b], (each) => ({ ...(each as object) }), [
    ...new Set([errorEquality, ...testers]),
  ]);
}

function errorEquality(this: Runner, a: unknown, b: unknown, testers: unknown[]): boolean | undefined {
  if (!isError(a) || !isError(b)) return undefined;
  // Jest runs a test in a realm of its own, so what Node itself throws has another TypeError.
  const isOneRealm = a instanceof Error === b instanceof Error;
  const isOneClass = isOneRealm ? a.constructor === b.constructor : a.constructor.name === b.constructor.name;
  return isOneClass && compare(this, [a, b], contentOf, testers);
}

function compare<T>(runner: Runner, [a, b]: [T, T], open: (each: T) => object, testers: unknown[]): boolean {
  if (inProgress.some((pair) => pair[0] === a && pair[1] === b)) return true;
  // A tester is not told that the matcher is `toStrictEqual`, but only that one brings this tester.
  const isStrict = testers.some((tester) => peek(tester, "name") === "typeEquality");
  inProgress.push([a, b]);
  try {
    // The testers are the runner's own, and ours.
    return runner.equals(open(a), open(b), testers as never[], isStrict);
  } finally {
    inProgress.pop();
  }
}

/** All but the stack. */
function contentOf(error: Error): object {
  const hidden = ["_tag", "name", "message", "cause", "errors"].map(
    (key) => [key, peek(error, key)] as const,
  );
  return { ...error, ...Object.fromEntries(hidden.filter(([, value]) => value !== undefined)) };
}
