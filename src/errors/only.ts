// Errors that the program does not own get their tags at the border.
import { Aggregate } from "./aggregate.js";
import { causes } from "./chain.js";
import { FROM, type Source } from "./from.js";
import { panic, rethrowIfPanic, unexpected } from "./panic.js";
import { describe, peek } from "./unknown-value.js";

type AnyClass = abstract new (...args: never) => object;

/** Any class, but one with a `from` must still have the constructor that `only` calls. */
type Catchable =
  | (AnyClass & { readonly "~from"?: never })
  | ((new (fields: { cause: never }) => object) & { readonly "~from": true });

type InstanceOf<Listed> = Listed extends abstract new (...args: never) => infer Instance ? Instance : never;

/**
 * Makes an error mapper that catches these errors, and throws anything else again. It tries the classes in order. An
 * instance of one is the error as it is. Otherwise, a class whose `from` takes the thrown value is made, with that as its `cause`.
 *
 * @example
 * class BadJson extends defineError("BadJson", { from: SyntaxError }) {}
 *
 * Result.try(() => JSON.parse("{"), only(BadJson)).unwrapErr()._tag; // => "BadJson"
 */
function catchingOnly<Classes extends readonly Catchable[]>(
  ...classes: Classes
): (thrown: unknown) => InstanceOf<Classes[number]>;
function catchingOnly(...classes: AnyClass[]): (thrown: unknown) => unknown {
  for (const type of classes) {
    if (!peek(type, "prototype")) {
      unexpected("a class", type, "give a code or a test to defineError, as its from");
    }
  }
  return (thrown) => {
    rethrowIfPanic(thrown);
    for (const type of classes) {
      const error = thrown instanceof type ? thrown : madeFrom(thrown, type);
      if (error) return error;
    }
    throw thrown;
  };
}

// Exported as a constant: see `core/namespaces.ts`.
export const only = catchingOnly;

function madeFrom(cause: unknown, type: AnyClass): unknown {
  // `defineError` has checked it.
  const source = peek(type, FROM) as Source | undefined;
  try {
    if (source === undefined || !takes(source, cause)) return undefined;
    const error: unknown = Reflect.construct(type, [{ cause }]);
    return Object.is(peek(error, "cause"), cause)
      ? error
      : panic("its constructor must pass { cause } on to super");
  } catch (bug) {
    throw new Aggregate([bug, cause], `${type.name} could not be made from an error: ${describe(bug)}`);
  }
}

function takes(source: Source, thrown: unknown): boolean {
  if (typeof source === "function") return isClass(source) ? thrown instanceof source : source(thrown);
  const codes: unknown[] = [source].flat();
  return causes(thrown).some((cause) => codes.includes(peek(cause, "code")));
}

/** Tells a class from a test. `instanceof Error` would miss Node's own classes under Jest, which has another Error. */
function isClass(source: object): source is AnyClass {
  const prototype = Object.getOwnPropertyDescriptor(source, "prototype");
  // The language fixes a class's prototype. A `function` is a class if it inherits from Error, or knows its instances as Zod's do.
  return (
    prototype?.writable === false ||
    peek(prototype?.value, "message") !== undefined ||
    Object.hasOwn(source, Symbol.hasInstance)
  );
}
