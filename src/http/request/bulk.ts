// A schema makes an issue of some 700 bytes for each thing that is wrong, and `{}` can lack many fields. So a megabyte
// of JSON can take a gigabyte to refuse.
import { isObject } from "../../errors/unknown-value.js";
import type { Expected } from "./expected.js";

const MAX_ISSUES = 50_000;
/** For an object of which the schema tells nothing. */
const USUAL_FIELDS = 10;

/** Whether a value could have so many issues that its schema should stop at the first. */
export function isBulky(whole: unknown, root: Expected): boolean {
  let possibleIssues = 0;

  function count(value: Record<string, unknown>, expected: Expected | undefined): void {
    if (possibleIssues > MAX_ISSUES || ArrayBuffer.isView(value)) return;
    if (Array.isArray(value)) {
      possibleIssues += value.length;
      for (const item of value) if (isObject(item)) count(item, expected?.list?.item);
      return;
    }
    const object = expected?.object;
    let members = 0;
    for (const key in value) {
      const member = value[key];
      if (isObject(member)) count(member, object?.properties.get(key) ?? object?.rest);
      members++;
    }
    possibleIssues += Math.max(members, object?.required.size ?? USUAL_FIELDS);
  }

  if (isObject(whole)) count(whole, root);
  return possibleIssues > MAX_ISSUES;
}
