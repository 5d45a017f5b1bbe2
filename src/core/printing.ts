// How consoles and test runners show a Result or an Option.

/** Without this method, Chai and Vitest print a value by calling its `inspect`, which means something else here. */
export const CHAI_INSPECT = Symbol.for("chai/inspect");

/** The method that the consoles of Node, Deno and Bun ask. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

let isInNodesPrinter = false;

/**
 * Node and Deno print a value as usual when they get it back. Bun would list every method, so there it goes to Bun's
 * copy of Node's printer, which asks this again.
 */
export function inspectBriefly(
  this: object,
  depth: number,
  options: object,
  inspect: (value: object, options: object) => string,
): object | string {
  if (isInNodesPrinter || !("Bun" in globalThis)) return this;
  isInNodesPrinter = true;
  try {
    return inspect(this, { ...options, depth });
  } finally {
    isInNodesPrinter = false;
  }
}
