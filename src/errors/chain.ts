import { notesOf } from "./notes.js";
import { describe, hasDefaultToString, peek } from "./unknown-value.js";

/**
 * The error, its cause, that one's cause, and so on: its layers. It takes anything thrown, and stops at a cycle.
 *
 * @example
 * causes(new Error("no config", { cause: "ENOENT" })).length; // => 2
 */
export function causes(error: unknown): unknown[] {
  const chain = new Set<unknown>();
  let layer = error;
  do {
    chain.add(layer);
    layer = causeOf(layer);
  } while (layer !== undefined && !chain.has(layer));
  return [...chain];
}

/** A VError has its cause in a field of its own, and in a method. Other errors have only such a method. */
export function causeOf(layer: unknown): unknown {
  const cause = peek(layer, "jse_cause") ?? peek(layer, "cause");
  try {
    // What has a property is an object. A function that is its own property is the cause itself.
    if (typeof cause !== "function" || Object.hasOwn(layer as object, "cause")) return cause;
    // One that has a parameter may be a setter.
    return cause.length === 0 ? cause.call(layer) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The last link of the cause chain: what went wrong first.
 *
 * @example
 * rootCause(new Error("no config", { cause: "ENOENT" })); // => "ENOENT"
 */
export function rootCause(error: unknown): unknown {
  return causes(error).pop();
}

/** The error under any layers of `Context`. */
export function withoutContext(error: unknown): unknown {
  const isBare = (layer: unknown): boolean => peek(layer, "_tag") !== "Context";
  return isBare(error) ? error : causes(error).find(isBare);
}

/** An error on one line with its notes, context and causes, for a message. It is much less code than `report`. */
export function describeChain(error: unknown): string {
  const texts = [];
  for (const layer of causes(error)) {
    const isContext = peek(layer, "_tag") === "Context";
    texts.push(...notesOf(layer), isContext ? peek(layer, "message") : describe(layer));
    // The JSON of a plain object has its causes in it.
    if (hasDefaultToString(layer)) break;
  }
  return texts.join(": ");
}
