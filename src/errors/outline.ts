// An error in outline, for code that is in nearly every bundle. `safeReport` says more, and would add two thirds to those.
import { causes } from "./chain.js";
import { framesOf } from "./frames.js";
import { peek } from "./unknown-value.js";

/** Whole words of small letters. They end at the first quote, digit or sign, and so before a value, a URL or a token. */
const PLAIN_WORDS = /^(?:[A-Z]?[a-z]{1,18}(?: |: |$))*/;

/** The name and the frames of each layer, with its code, or else the first plain words of its message. */
export function outline(error: unknown): string {
  return causes(error)
    .map((layer) => [headingOf(layer), ...framesOf(layer)].join("\n"))
    .join("\nCaused by: ");
}

function headingOf(layer: unknown): string {
  const name = peek(layer, "_tag") ?? peek(layer, "name");
  const message = typeof layer === "string" ? layer : peek(layer, "message");
  // A database's error has a code, and its message may be a value from the first word on.
  const detail = peek(layer, "code") ?? (typeof message === "string" ? startOf(message) : undefined);
  return [name, detail].filter((part) => part && Object(part) !== part).join(": ") || typeof layer;
}

function startOf(message: string): string {
  const [start = ""] = PLAIN_WORDS.exec(message) ?? [];
  return start === message ? start : `${start}[redacted]`;
}
