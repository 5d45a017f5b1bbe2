import { causes } from "./chain.js";
import { describe, peek } from "./unknown-value.js";

export interface ReportOptions {
  /** `"line"` gives `a: b: c`, for logs. The default puts each cause on its own line. */
  readonly style?: "block" | "line";
  /** Adds the stack frames of each layer that has them. */
  readonly stack?: boolean;
}

/** Errors that hold errors are shown this deep, which keeps the recursion off the end of the stack. */
const MAX_NESTING = 32;

/**
 * An error and its causes as text for people. It takes anything that can be thrown, and never throws.
 *
 * @example
 * const error = new Error("loading settings", { cause: new Error("no such file") });
 * report(error, { style: "line" }); // => "loading settings: no such file"
 */
export function report(error: unknown, { style, stack }: ReportOptions = {}): string {
  const inline = style === "line";
  const shown = new Set<unknown>();

  function layers(error: unknown, depth: number): string[] {
    const chain = causes(error);
    const messages = chain.map(messageOf);
    return chain.map((layer, index) => {
      // Many wrappers end their message with their cause's, which the next layer is about to say.
      const [own = "", next] = messages.slice(index, index + 2);
      const text =
        (next && own.endsWith(`: ${next}`) ? own.slice(0, -next.length - 2) : own) +
        (stack ? framesOf(layer) : "");
      const members = membersOf(layer);
      if (!members.length) return text;
      if (shown.has(layer) || depth === MAX_NESTING) return `${text} [...]`;
      shown.add(layer);
      const parts = members.map((member) => layers(member, depth + 1).join(": "));
      return inline
        ? `${text} [${parts.join("; ")}]`
        : [text, ...parts.map((part) => hang("  - ", part))].join("\n");
    });
  }

  const [head = "", ...rest] = layers(error, 0);
  if (inline) return [head, ...rest].join(": ").replace(/[\r\n]\s*/g, " ");
  if (!rest.length) return head;
  const lines = rest.map((text, index) => hang(rest.length > 1 ? `    ${index}: ` : "    ", text));
  return `${head}\n\nCaused by:\n${lines.join("\n")}`;
}

function hang(label: string, text: string): string {
  return label + text.replaceAll("\n", "\n".padEnd(label.length + 1));
}

function messageOf(layer: unknown): string {
  const message = typeof layer === "string" ? layer : peek(layer, "message");
  if (typeof message === "string" && message) return message;
  const count = membersOf(layer).length;
  return count ? `${count} failed` : describe(layer);
}

function framesOf(layer: unknown): string {
  const stack = peek(layer, "stack");
  // V8 starts a frame with "at"; other engines write name@file:line:column.
  const frames = typeof stack === "string" ? stack.match(/^( +at |\S*@.*:\d).*/gm) : null;
  return frames ? `\n${frames.join("\n")}` : "";
}

/** What an `AggregateError`, a `SuppressedError` or the array from `Result.accumulate` holds. */
function membersOf(layer: unknown): unknown[] {
  try {
    if (peek(layer, "name") === "SuppressedError") return [peek(layer, "error"), peek(layer, "suppressed")];
    const members = Array.isArray(layer) ? layer : peek(layer, "errors");
    return Array.isArray(members) ? [...(members as unknown[])] : [];
  } catch {
    return [];
  }
}
