// One piece of text as the number, boolean, date or bigint that is expected. What is not exactly one stays text.
import type { Expected } from "./expected.js";

const INTEGER = /^-?\d+$/;
const DECIMAL = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
/** ISO 8601: a day, or a moment with its zone. Without a zone, a time of day names no moment. */
const ISO_DATE = /^((?:\d{4}|[+-]\d{6})-\d\d-(\d\d))(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d))?$/;

export function isTakenAsText(text: string, { takes, literals }: Expected): boolean {
  return takes.string || (takes.literal && literals.has(text));
}

/** Reads the text of a param, a query field, a header or a form field. */
export function scalarOf(text: string, expected: Expected): unknown {
  if (isTakenAsText(text, expected)) return text;
  if (expected.takes.boolean) {
    // "on" is what a ticked checkbox with no value sends.
    if (text === "true" || text === "on") return true;
    if (text === "false") return false;
  }
  return (expected.takes.number ? exactNumber(text, expected) : undefined) ?? nativeOf(text, expected);
}

/** Reads the two types that travel as strings even in JSON. */
export function nativeOf(text: string, { takes }: Expected): unknown {
  if (takes.bigint && INTEGER.test(text)) return BigInt(text);
  return (takes.date ? exactDate(text) : undefined) ?? text;
}

/** `Number` would also read "", "0x10" and " 1", and would round a long id to a different one. */
function exactNumber(text: string, { takes }: Expected): number | undefined {
  const number = Number(text);
  if (INTEGER.test(text)) {
    return Number.isSafeInteger(number) || (String(number) === text && !takes.bigint) ? number : undefined;
  }
  return DECIMAL.test(text) && Number.isFinite(number) ? number : undefined;
}

/** `Date` would also read "1" and "01/02/2024", and would take 30 February for a day in March. */
function exactDate(text: string): Date | undefined {
  const [, day, dayOfMonth] = ISO_DATE.exec(text) ?? [];
  if (!day || new Date(day).getUTCDate() !== Number(dayOfMonth)) return undefined;
  const date = new Date(text);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
