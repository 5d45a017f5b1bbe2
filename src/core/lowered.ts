// For async generators that a compiler has lowered, as Angular's and React Native's builds do to all the code of an app.
import { Panic } from "../errors/panic.js";
import { define } from "../errors/tagged.js";
import { peek } from "../errors/unknown-value.js";

/** Hermes has no such symbol, and Babel's output then looks under this name. The type keeps it a well-known key. */
export const ASYNC_ITERATOR: typeof Symbol.asyncIterator = Symbol.asyncIterator ?? "@@asyncIterator";

/** What a lowered body is told to return. No code of the user's has it, so no `await` can give it. */
const EXIT = {};

/** Ends a lowered body with a failure, as `return(failure)` does for a native one. */
export async function closeLowered(
  generator: AsyncGenerator,
  failure: unknown,
): Promise<IteratorResult<unknown>> {
  const step = await startClosing(generator);
  if (step.value === EXIT) return { done: true, value: failure };
  // Where the fault below could not be corrected, what a `finally` awaited comes back as if it had been returned.
  if (step.done && failure && peek(step.value, "_tag") !== "Err") {
    throw new Panic("a lowered finally lost an Err: target ES2018 or later", {
      cause: peek(failure, "error"),
    });
  }
  return step;
}

/**
 * A lowered async generator is a wrapper around a sync one, which pauses at each `await`. The wrappers of esbuild, SWC and
 * Babel share a fault: once told to `return`, they go on with `return` after a pause, where `next` is right. So a
 * `finally` ends at its first `await` or `yield*`.
 *
 * A wrapper hides its sync generator, but calls that one's `return` at once. So for the length of this one call, the
 * `return` of all generators is watched, and each that is told to exit gets a `return` that corrects the fault.
 */
function startClosing(wrapper: AsyncGenerator): Promise<IteratorResult<unknown>> {
  // `getPrototypeOf` is untyped. Where generators are lowered too, this may be a plain object with no `return`.
  const allGenerators = Object.getPrototypeOf(function* () {}.prototype) as Partial<Generator>;
  const trueReturn = allGenerators.return;
  if (!trueReturn) return wrapper.return(EXIT);

  const correctedReturn = function (this: Generator, value: unknown): IteratorResult<unknown> {
    // A generator that is inside a `yield*` exits in two steps, and the second brings `{ done: true, value: EXIT }`.
    const isExit = value === EXIT || peek(value, "value") === EXIT;
    return isExit ? trueReturn.call(this, value) : this.next(value);
  };
  const watchedReturn = function (this: Generator, value: unknown): IteratorResult<unknown> {
    if (value === EXIT) define(this, "return", correctedReturn);
    return trueReturn.call(this, value);
  };
  // Under frozen intrinsics Reflect.set declines, where an assignment would throw.
  Reflect.set(allGenerators, "return", watchedReturn);
  try {
    return wrapper.return(EXIT);
  } finally {
    Reflect.set(allGenerators, "return", trueReturn);
  }
}
