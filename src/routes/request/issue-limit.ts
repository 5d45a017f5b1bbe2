// A schema makes an issue of some 700 bytes for each thing that is wrong, and `{}` can lack many fields. So a megabyte
// of JSON can take a gigabyte to refuse.
import { remember } from "../../core/remember.js";
import { isObject } from "../../errors/unknown-value.js";
import { ANYTHING, type Expected, type ExpectedObject } from "./expected.js";

const MAX_ISSUES = 50_000;
/** For an object of which the schema tells nothing. */
const USUAL_FIELDS = 10;

/** Whether a value could have so many issues that its schema should stop at the first. */
export function mayHaveTooManyIssues(value: unknown, expected: Expected): boolean {
  return mostIssuesIn(value, expected) > MAX_ISSUES;
}

/** It looks only where the schema has a list or an object, so a long list of flat rows costs little. */
function mostIssuesIn(value: unknown, expected: Expected): number {
  if (!isObject(value) || ArrayBuffer.isView(value)) return 1;
  let count = 0;
  if (Array.isArray(value)) {
    const item = expected.list?.item ?? ANYTHING;
    const fields = item.object;
    if (fields && !fields.rest && !item.list && containersIn(fields).length === 0) {
      return value.length * (fields.properties.size || 1);
    }
    for (const each of value) count += mostIssuesIn(each, item);
  } else if (expected.object && !expected.object.rest) {
    count = expected.object.properties.size || 1;
    for (const [key, inner] of containersIn(expected.object)) count += mostIssuesIn(value[key], inner);
  } else {
    count = expected.object?.properties.size ?? USUAL_FIELDS;
    const rest = expected.object?.rest ?? ANYTHING;
    for (const key in value) count += mostIssuesIn(value[key], expected.object?.properties.get(key) ?? rest);
  }
  return count;
}

const knownContainers = new WeakMap<ExpectedObject, [string, Expected][]>();

/** The fields that may hold a list or an object. */
function containersIn(object: ExpectedObject): [string, Expected][] {
  return remember(knownContainers, object, ({ properties }) =>
    [...properties].filter(([, each]) => each.list ?? each.object ?? each.takes.anything),
  );
}
