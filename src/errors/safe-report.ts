// The text of an error for a log or standard error, with secrets redacted and no way to forge a log entry.
import { redactorFor } from "./credentials.js";
import { plainFields } from "./log-fields.js";
import type { Readings } from "./query-values.js";
import { type ReportOptions, messageOf, render } from "./report.js";
import { describe, hasDefaultToString, isObject, peek } from "./unknown-value.js";

/** `report`, without credentials or a query's values. A message's further lines are indented, so none passes for an entry. */
export function safeReport(error: unknown, options: ReportOptions = {}): string {
  const readings: Readings = new Map();
  return render(error, options, (said, layer) => printable(safeMessageOf(said, layer, readings)));
}

/** For a bug that has nobody left to be thrown to. */
export function reportBug(what: string, bug: unknown): void {
  console.error("%s", `${printable(what)}: ${safeReport(bug, { stack: true })}`);
}

/** Of a layer, or of one of that layer's notes. */
export function safeMessageOf(said: unknown, layer = said, readings?: Readings): string {
  return redactorFor(layer, readings)(messageOf(said, describeSafely));
}

/** An object with no message is shown by its fields, so those must be the safe ones. */
function describeSafely(layer: unknown): string {
  const describesItself = typeof peek(layer, "toString") === "function" && !hasDefaultToString(layer);
  return describe(isObject(layer) && !describesItself ? plainFields(layer) : layer);
}

/** Terminal control characters, those that some viewers take for a line break, and those that turn text direction. */
const CONTROL = /(?![\t\n])[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

export function printable(text: string): string {
  const escape = (control: string): string => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/\r?\n/g, "\n  ").replace(CONTROL, escape);
}
