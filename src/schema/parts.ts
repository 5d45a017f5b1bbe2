import { isObject, peek } from "../errors/unknown-value.js";

// A lazy schema that builds a new one each time has no end, so a walk stops at either of these.
const MAX_DEPTH = 100;
const MAX_PARTS = 20_000;

/** Every object inside a schema: the schemas, their checks and their definitions. */
export function partsOf(schema: object, partsIn: (part: object) => unknown[] = valuesIn): object[] {
  const depths = new Map<object, number>([[schema, 0]]);
  for (const [part, depth] of depths) {
    if (depth > MAX_DEPTH || depths.size > MAX_PARTS) break;
    for (const inner of partsIn(part)) {
      if (isObject(inner) && !depths.has(inner)) depths.set(inner, depth + 1);
    }
  }
  return [...depths.keys()];
}

/** An object's own values. `~standard` is a getter that makes new objects. */
function valuesIn(part: object): unknown[] {
  return Object.keys(part).flatMap((key) => (key === "~standard" ? [] : [peek(part, key)]));
}
