import { causes } from "./chain.js";
import { framesOf } from "./frames.js";
import { notesOf } from "./notes.js";
import { describe, hasDefaultToString, peek } from "./unknown-value.js";

export interface ReportOptions {
  /** `"line"` gives `a: b: c`, for logs. The default puts each cause on its own line. */
  readonly style?: "block" | "line";
  /** Adds the stack frames of each layer that has them. */
  readonly stack?: boolean;
}

/** Errors that hold errors are shown this deep, which keeps the recursion off the end of the stack. */
const MAX_NESTING = 32;

/**
 * An error with its notes and causes, as text for people. It takes anything that can be thrown, and never throws.
 *
 * @example
 * const error = new Error("loading settings", { cause: new Error("no such file") });
 * report(error, { style: "line" }); // => "loading settings: no such file"
 */
export function report(error: unknown, options: ReportOptions = {}): string {
  return render(error, options, (said) => messageOf(said, describeAlone));
}

/** An object with no message is shown as JSON, less its cause, which is the next layer. */
function describeAlone(layer: unknown): string {
  const isData = peek(layer, "cause") !== undefined && hasDefaultToString(layer);
  if (!isData) return describe(layer);
  // Whatever these throw, `describe` catches.
  const toJSON = (): object => {
    const own = peek(layer, "toJSON");
    const fields: unknown = typeof own === "function" ? own.call(layer) : layer;
    return Object.assign({}, fields, { cause: undefined });
  };
  return describe({ toJSON });
}

/** `report`, with a say in the text of each layer, note and frame. A note comes with the layer that it is on. */
export function render(
  error: unknown,
  { style, stack }: ReportOptions,
  textOf: (said: unknown, layer: unknown) => string,
): string {
  const inline = style === "line";
  const shown = new Set<unknown>();

  function layers(error: unknown, depth: number): string[] {
    const chain = causes(error);
    const messages = chain.map((layer) => textOf(layer, layer));
    const texts = chain.map((layer, index) => {
      const message = withoutCause(messages[index] ?? "", messages[index + 1]);
      const frames = stack ? framesOf(layer).map((frame) => textOf(frame, frame)) : [];
      const text = [message, ...frames].join("\n");
      const members = innerErrorsOf(layer);
      if (members.length === 0) return text;
      if (shown.has(layer) || depth === MAX_NESTING) return `${text} [...]`;
      shown.add(layer);
      const parts = members.map((member) => layers(member, depth + 1).join(": "));
      if (inline) return `${text} [${parts.join("; ")}]`;
      return [text, ...parts.map((part) => hangingIndent("  - ", part))].join("\n");
    });
    return texts.flatMap((text, index) => [
      ...notesOf(chain[index]).map((note) => textOf(note, chain[index])),
      text,
    ]);
  }

  const [head = "", ...rest] = layers(error, 0);
  if (inline) return [head, ...rest].join(": ").replace(/[\r\n]\s*/g, " ");
  if (rest.length === 0) return head;
  const lines = rest.map((text, index) => hangingIndent(rest.length > 1 ? `    ${index}: ` : "    ", text));
  return `${head}\n\nCaused by:\n${lines.join("\n")}`;
}

/** Many wrappers end their message with their cause's, which the next layer is about to say. */
function withoutCause(message: string, causeMessage: string | undefined): string {
  if (!causeMessage) return message;
  const ending = `: ${causeMessage}`;
  return message.endsWith(ending) ? message.slice(0, -ending.length) : message;
}

/** Puts a label before the first line, and indents the others to match. */
function hangingIndent(label: string, text: string): string {
  return label + text.replaceAll("\n", "\n".padEnd(label.length + 1));
}

/** What one layer says for itself. */
export function messageOf(layer: unknown, fallback: (layer: unknown) => string): string {
  const message = typeof layer === "string" ? layer : peek(layer, "message");
  if (typeof message === "string" && message) return message;
  const count = innerErrorsOf(layer).length;
  return count > 0 ? `${count} failed` : fallback(layer);
}

/** What an `AggregateError`, a `SuppressedError` or the array from `Result.accumulate` holds. */
export function innerErrorsOf(layer: unknown): unknown[] {
  try {
    if (peek(layer, "name") === "SuppressedError") return [peek(layer, "error"), peek(layer, "suppressed")];
    const members = Array.isArray(layer) ? layer : peek(layer, "errors");
    return Array.isArray(members) ? [...(members as unknown[])] : [];
  } catch {
    return [];
  }
}
