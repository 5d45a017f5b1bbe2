// An error in outline, for code that is in nearly every bundle. `safeReport` says more, and would add two thirds to those.
import { causes } from "./chain.js";
import { textAt } from "./database-errors.js";
import { framesOf } from "./frames.js";

/** Whole words, and short ones in capitals. They end at the first quote, digit or sign, and so before a value, a URL or a token. */
const PLAIN_WORDS = /^(?:(?:[A-Z]?[a-z]{1,18}|[A-Z]{1,5})[:,.]?(?: |$))*/;

/** The name and the frames of each layer, with its code, or else the first plain words of its message. */
export function outline(error: unknown): string {
  return causes(error)
    .map((layer) => [headingOf(layer), ...framesOf(layer)].join("\n"))
    .join("\nCaused by: ");
}

function headingOf(layer: unknown): string {
  if (Object(layer) !== layer) return typeof layer === "string" ? startOf(layer) : String(layer);
  const name = textAt(layer, "_tag") || textAt(layer, "name");
  // A database's error has a code, and its message may be a value from the first word on.
  const detail = textAt(layer, "code") || startOf(textAt(layer, "message"));
  return [name, detail].filter(Boolean).join(": ") || "an object";
}

function startOf(message: string): string {
  const [start = ""] = PLAIN_WORDS.exec(message) ?? [];
  return start === message ? start : `${start}[redacted]`;
}
