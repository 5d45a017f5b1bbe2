import { describe, peek } from "./unknown-value.js";

/**
 * A bug, as opposed to a failure. It is thrown, never returned, and `Result.try` lets it through.
 *
 * @example
 * throw new Panic("the cache lost its index");
 */
export class Panic extends Error {
  readonly _tag = "Panic";
}
// On the prototype, the name is there in time for the first line of the stack.
Panic.prototype.name = "Panic";

/** Throws a `Panic` whose top frame is whoever called `api`. */
export function panicIn(
  api: (...args: never) => unknown,
  message: string,
  options?: { cause?: unknown },
): never {
  const bug = new Panic(message, options);
  // Not every engine has it.
  (Error as Partial<ErrorConstructor>).captureStackTrace?.(bug, api);
  throw bug;
}

/** A `Panic` is a bug, so nothing that catches may make a failure of it. */
export function rethrowIfPanic(thrown: unknown): unknown {
  // By tag, not by class: the Panic may come from another installed copy.
  if (peek(thrown, "_tag") === "Panic") throw thrown;
  return thrown;
}

/** For a user's code that gave the wrong kind of thing. The `advice` says what would be right. */
export function unexpected(expected: string, found: unknown, advice?: string): never {
  const mismatch = `expected ${expected}, got ${describe(found)}`;
  panic(advice ? `${mismatch}: ${advice}` : mismatch);
}

/**
 * Stops at a state that only a bug can reach.
 *
 * @example
 * const first = [1, 2][0] ?? panic("the list is never empty");
 */
export function panic(message: string): never {
  panicIn(panic, message);
}

/**
 * Marks a branch that the types rule out, so that a new case in the union is a compile error.
 *
 * @example
 * function sign(side: "buy" | "sell"): number {
 *   if (side === "buy") return 1;
 *   if (side === "sell") return -1;
 *   return unreachable(side);
 * }
 */
export function unreachable(value: never): never {
  panicIn(unreachable, `unreachable: ${describe(value)}`);
}
