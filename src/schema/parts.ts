import { isObject, peek } from "../errors/unknown-value.js";
import type { Schema } from "./standard.js";

// A lazy schema that builds a new one each time has no end, so a walk stops at either of these.
const MAX_DEPTH = 100;
const MAX_PARTS = 20_000;

/** Every object inside a schema: the schemas, their checks and their definitions. */
export function partsOf(
  schema: Schema,
  partsIn: (part: object) => unknown[] = valuesIn,
): { readonly parts: object[]; readonly isComplete: boolean } {
  const depths = new Map<object, number>([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth > MAX_DEPTH || depths.size > MAX_PARTS) return { parts: [...depths.keys()], isComplete: false };
    for (const inner of partsIn(part)) {
      if (isObject(inner) && !depths.has(inner)) depths.set(inner, depth + 1);
    }
  }
  return { parts: [...depths.keys()], isComplete: true };
}

/** An object's own values. `~standard` is a getter that makes new objects, and `skipped` may name another. */
export function valuesIn(part: object, skipped?: string): unknown[] {
  return Object.keys(part).flatMap((key) =>
    key === "~standard" || key === skipped ? [] : [peek(part, key)],
  );
}
