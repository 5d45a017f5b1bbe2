// Runs the generator of a `?` body. An Ok never suspends it, so the first thing it yields is the failure that ends it.
import { Panic, panic, unexpected } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import { pending } from "./async-result.js";
import { type Kind, kindOf } from "./brand.js";
import { some } from "./option.js";
import type { EarlyExit } from "./propagate.js";
import { ok } from "./result.js";

export type Body = (this: unknown, ...args: unknown[]) => unknown;
type Driver = (kind: Kind, body: Body, self: unknown, args: unknown[]) => unknown;

// Two native generator functions. Their prototypes serve every body, and they run generators that are not native.
function* syncDelegate(generator: Generator<unknown, unknown>): Generator<unknown, unknown> {
  return yield* generator;
}
async function* asyncDelegate(generator: AsyncGenerator<unknown, unknown>): AsyncGenerator<unknown, unknown> {
  return yield* generator;
}

// Each generator function has a hidden class of its own, so looking `next` up on its generators is slow.
// A function's `prototype` is untyped.
const { next, return: close } = syncDelegate.prototype as Generator;
const { next: nextAsync, return: closeAsync } = asyncDelegate.prototype as AsyncGenerator;

/** Picks the way to run `body`, and readies it. */
export function driverFor(body: Body): Driver {
  if (typeof body !== "function") unexpected("a function*", body);
  // A fresh closure would get a fresh prototype too, which is most of the cost of a body written inline.
  if (body.constructor === syncDelegate.constructor) {
    Reflect.set(body, "prototype", syncDelegate.prototype);
    return driveSync;
  }
  if (body.constructor === asyncDelegate.constructor) {
    Reflect.set(body, "prototype", asyncDelegate.prototype);
    return driveAsync;
  }
  return driveForeign;
}

function driveSync(kind: Kind, body: Body, self: unknown, args: unknown[]): unknown {
  const generator = body.apply(self, args);
  let step: IteratorResult<unknown, unknown> = next.call(generator);
  let misuse: Panic | undefined;
  // Closing runs the `finally` blocks. One that fails yields again, and its failure replaces the first.
  while (!step.done) {
    misuse ??= misuseIn(kind, step.value);
    step = close.call(generator, failureIn(step.value));
  }
  return finish(kind, step.value, misuse);
}

// The same steps as callbacks, which cost a tenth less than an async function does.
function driveAsync(kind: Kind, body: Body, self: unknown, args: unknown[]): unknown {
  if (kind === "Option") panic("expected a sync function*: an Option body cannot be async");
  let generator: unknown;
  let misuse: Panic | undefined;
  const onStep = (step: IteratorResult<unknown, unknown>): unknown => {
    if (step.done) return finish(kind, step.value, misuse);
    misuse ??= misuseIn(kind, step.value);
    return closeAsync.call(generator, failureIn(step.value)).then(onStep);
  };
  try {
    generator = body.apply(self, args);
    return pending(nextAsync.call(generator).then(onStep));
  } catch (bug) {
    // A parameter that cannot be bound throws before the body starts.
    return pending(Promise.reject(bug));
  }
}

/** For a plain function that returns a generator, as a transpiler's output does: a native one delegates to it. */
function driveForeign(kind: Kind, body: Body, self: unknown, args: unknown[]): unknown {
  const generator = body.apply(self, args);
  if (!peek(generator, "next")) unexpected("a function*", generator);
  // The delegates take the generator as their one argument.
  if (peek(generator, Symbol.asyncIterator)) {
    const isNative = peek(generator, Symbol.toStringTag) === "AsyncGenerator";
    // It has a generator's methods.
    const guarded = isNative ? generator : withCheckedClosing(generator as AsyncGenerator);
    return driveAsync(kind, asyncDelegate as Body, self, [guarded]);
  }
  return driveSync(kind, syncDelegate as Body, self, [generator]);
}

/**
 * An async generator lowered by esbuild, SWC or Babel takes an `await` in a `finally` for a `return` while it closes.
 * What was awaited would replace the Err, and nothing would pass for `ok()`.
 */
function withCheckedClosing(generator: AsyncGenerator): AsyncIterable<unknown> {
  async function checkedReturn(failure: unknown): Promise<IteratorResult<unknown>> {
    const step = await generator.return(failure);
    if (step.done && failure && peek(step.value, "_tag") !== "Err") {
      throw new Panic("a lowered finally lost an Err: target ES2018 or later", {
        cause: peek(failure, "error"),
      });
    }
    return step;
  }
  return { [Symbol.asyncIterator]: () => ({ next: () => generator.next(), return: checkedReturn }) };
}

function failureIn(yielded: unknown): unknown {
  // Anything may be yielded by mistake; `?.` makes reading it safe.
  return (yielded as Partial<EarlyExit<unknown>> | undefined)?.["yield*"];
}

function misuseIn(kind: Kind, yielded: unknown): Panic | undefined {
  const failure = failureIn(yielded);
  if (kindOf(failure) === kind) return undefined;
  if (!failure) return new Panic("write yield* instead of yield");
  const conversion = kind === "Result" ? "okOr(error)" : "ok()";
  return new Panic(`yield* expected ${kind}, got ${describe(failure)}: convert it with .${conversion}`);
}

function finish(kind: Kind, returned: unknown, misuse: Panic | undefined): unknown {
  if (misuse) throw misuse;
  if (kindOf(returned) === kind) return returned;
  if (returned === undefined) return kind === "Result" ? ok() : some(returned);
  const forms = kind === "Result" ? "ok(value), err(error)" : "some(value), none";
  panic(`expected a returned ${kind}, got ${describe(returned)}: return ${forms} or nothing`);
}
