// Runs the generator of a `?` body. An Ok never suspends it, so the first thing it yields is the failure that ends it.
import { describe, peek } from "../errors/unknown-value.js";
import { Panic, unexpected } from "../errors/panic.js";
import { pending } from "./async-result.js";
import { kindOf } from "./kind.js";
import { some } from "./option.js";
import type { EarlyExit } from "./propagate.js";
import { ok } from "./result.js";

export type Kind = "Result" | "Option";

export type Body = (this: unknown, ...args: unknown[]) => unknown;
type Driver = (kind: Kind, body: Body, self: unknown, args: unknown[]) => unknown;
type Step = IteratorResult<unknown, unknown>;

function* syncSample(generator: Generator<unknown, unknown>): Generator<unknown, unknown> {
  return yield* generator;
}
async function* asyncSample(generator: AsyncGenerator<unknown, unknown>): AsyncGenerator<unknown, unknown> {
  return yield* generator;
}

// Each generator function has a hidden class of its own, so looking `next` up on its generators is slow.
// A function's `prototype` is untyped.
const { next, return: close } = syncSample.prototype as Generator;
const { next: nextAsync, return: closeAsync } = asyncSample.prototype as AsyncGenerator;

/** Picks the way to run `body`, and readies it. */
export function driverFor(body: Body): Driver {
  if (typeof body !== "function") unexpected("a function*", body);
  const isSync = body.constructor === syncSample.constructor;
  if (!isSync && body.constructor !== asyncSample.constructor) return driveForeign;
  // A fresh closure would get a fresh prototype too, which is most of the cost of a body written inline.
  Reflect.set(body, "prototype", (isSync ? syncSample : asyncSample).prototype);
  return isSync ? drive : driveAsync;
}

function drive(kind: Kind, body: Body, self: unknown, args: unknown[]): unknown {
  const generator = body.apply(self, args);
  let step: Step = next.call(generator);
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
  if (kind === "Option") unexpected("a sync function*", body);
  let generator: unknown;
  let misuse: Panic | undefined;
  const onStep = (step: Step): unknown => {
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
  const isAsync = peek(generator, Symbol.asyncIterator);
  if (!peek(generator, "next")) unexpected("a function*", generator);
  // The samples take the generator as their one argument.
  return (isAsync ? driveAsync : drive)(kind, (isAsync ? asyncSample : syncSample) as Body, self, [
    generator,
  ]);
}

function failureIn(yielded: unknown): unknown {
  // Anything may be yielded by mistake; `?.` makes reading it safe.
  return (yielded as Partial<EarlyExit<unknown>> | undefined)?.["yield*"];
}

function misuseIn(kind: Kind, yielded: unknown): Panic | undefined {
  const failure = failureIn(yielded);
  if (kindOf(failure) === kind) return undefined;
  return new Panic(
    failure ? `yield* expected ${kind}, got ${describe(failure)}` : "write yield* instead of yield",
  );
}

function finish(kind: Kind, returned: unknown, misuse: Panic | undefined): unknown {
  if (misuse) throw misuse;
  if (kindOf(returned) === kind) return returned;
  if (returned === undefined) return kind === "Result" ? ok() : some(returned);
  return unexpected(`a returned ${kind}`, returned);
}
