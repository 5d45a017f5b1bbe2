// Runs the generator of a `?` body. An Ok never suspends it, so the first thing it yields is the failure that ends it.
import { Panic, panic, unexpected } from "../errors/panic.js";
import { describe, peek } from "../errors/unknown-value.js";
import { asAsyncResult } from "./async-result.js";
import { type Kind, kindOf } from "./brand.js";
import type { EarlyExit } from "./early-exit.js";
import { closeLowered } from "./lowered.js";
import { some } from "./option.js";
import { ok } from "./result.js";

export type Body = (this: unknown, ...args: unknown[]) => unknown;

/** A generator's two methods, which are called with that generator as `this`. */
interface Controls<Step> {
  next(): Step;
  return(failure: unknown): Step;
}
type Step = IteratorResult<unknown, unknown>;

// Every generator function has a `prototype` of its own, so `generator.next()` here would see a new shape for each body,
// which is slow. All native bodies are given the prototype of one of these two, and `next` is called from there.
function* syncSample(): Generator {}
async function* asyncSample(): AsyncGenerator {}
// A function's `prototype` is untyped.
const SYNC = syncSample.prototype as Controls<Step>;
const ASYNC = asyncSample.prototype as Controls<Promise<Step>>;

/**
 * Makes the function that runs `body`. It takes a sync body's first step itself, and that step is all of the user's code
 * but its `finally` blocks. A helper in between would show in every stack trace, once for each level of calls.
 */
export function runnerOf(kind: Kind, body: Body): Body {
  if (typeof body !== "function") unexpected("a function*", body);
  const { constructor } = body;
  // Where the package is lowered, the samples are plain functions too.
  const isNative = constructor !== Function;
  if (isNative && constructor === syncSample.constructor) return syncRunner(kind, body);
  if (isNative && constructor === asyncSample.constructor) return asyncRunner(kind, body);
  return foreignRunner(kind, body);
}

function syncRunner(kind: Kind, body: Body): Body {
  // A fresh closure would get a fresh prototype too, which is most of the cost of a body written inline.
  Reflect.set(body, "prototype", SYNC);
  return function (...args) {
    const generator = body.apply(this, args);
    return endSync(kind, generator, SYNC, SYNC.next.call(generator));
  };
}

function asyncRunner(kind: Kind, body: Body): Body {
  Reflect.set(body, "prototype", ASYNC);
  return function (...args) {
    let generator: unknown;
    try {
      generator = body.apply(this, args);
    } catch (bug) {
      // A parameter that cannot be bound throws before the body starts.
      return asAsyncResult(Promise.reject(bug));
    }
    return runAsync(kind, generator, ASYNC);
  };
}

/** For a plain function that returns a generator, as a compiler's output does. */
function foreignRunner(kind: Kind, body: Body): Body {
  return function (...args) {
    const made = body.apply(this, args);
    if (!peek(made, "next") || !peek(made, "return")) unexpected("a function*", made);
    // It has a generator's methods. An async one is known by what it is not, since its own symbol may be missing.
    if (!peek(made, Symbol.iterator)) return runForeignAsync(kind, made as AsyncGenerator);
    const generator = made as Generator;
    return endSync(kind, generator, generator, generator.next());
  };
}

function runForeignAsync(kind: Kind, generator: AsyncGenerator): unknown {
  if (peek(generator, Symbol.toStringTag) === "AsyncGenerator") return runAsync(kind, generator, generator);
  return runAsync(kind, generator, {
    next: () => generator.next(),
    return: (failure) => closeLowered(generator, failure),
  });
}

function endSync(kind: Kind, generator: unknown, controls: Controls<Step>, step: Step): unknown {
  let misuse: Panic | undefined;
  // Closing runs the `finally` blocks. One that fails yields again, and its failure replaces the first.
  while (!step.done) {
    misuse ??= misuseIn(kind, step.value);
    step = controls.return.call(generator, failureIn(step.value));
  }
  return finish(kind, step.value, misuse);
}

// The same steps as callbacks, which cost a tenth less than an async function does.
function runAsync(kind: Kind, generator: unknown, controls: Controls<Promise<Step>>): unknown {
  if (kind === "Option") panic("expected a sync function*: an Option body cannot be async");
  let misuse: Panic | undefined;
  const onStep = (step: Step): unknown => {
    if (step.done) return finish(kind, step.value, misuse);
    misuse ??= misuseIn(kind, step.value);
    return controls.return.call(generator, failureIn(step.value)).then(onStep);
  };
  return asAsyncResult(controls.next.call(generator).then(onStep));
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
