import { describeChain, withoutContext } from "../errors/chain.js";
import { Context, type Message, textOf } from "../errors/context.js";
import { addNote } from "../errors/notes.js";
import { panicIn, unexpected } from "../errors/panic.js";
import { keysOf } from "../errors/tags.js";
import { describe } from "../errors/unknown-value.js";
import { from } from "./async-result.js";
import { KIND, kindOf } from "./brand.js";
import type { AnyError } from "./contents.js";
import type { EarlyExit } from "./early-exit.js";
import type { Result } from "./namespaces.js";
import { type AnyOption, none, some } from "./option.js";
import { CHAI_INSPECT, INSPECT, inspectBriefly } from "./printing.js";
import { Propagator } from "./propagate.js";
import type { ResultMethods } from "./result-methods.js";

export type { Result };

export type AnyResult = Result<unknown, unknown>;

/** A Result now or later: a Result, an AsyncResult or a promise of a Result. */
export type ResultLike<T = unknown, E = unknown> = Result<T, E> | PromiseLike<Result<T, E>>;

/** A Result, with nothing said of what it holds: see `declared.ts`. */
export interface UnknownResult extends ResultMethods {
  readonly _tag: "Ok" | "Err";
}

export type UnknownResultLike = UnknownResult | PromiseLike<UnknownResult>;

/** A success. */
export interface Ok<out T> extends ResultMethods {
  readonly _tag: "Ok";
  readonly value: T;
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/** A failure. */
export interface Err<out E> extends ResultMethods {
  readonly _tag: "Err";
  readonly error: E;
  [Symbol.iterator](): Iterator<EarlyExit<Err<E>>, never, unknown>;
}

/**
 * A success with no value.
 *
 * @example
 * const save = (): Result<void, "full"> => ok();
 */
export function ok(): Ok<void>;
/**
 * A success with a value.
 *
 * @example
 * ok(1).value; // => 1
 */
export function ok<T>(value: T): Ok<T>;
export function ok(value?: unknown): unknown {
  return new OkResult(value);
}

/**
 * A failure. The error can be any value, and no stack trace is taken.
 *
 * @example
 * const half = (n: number) => (n % 2 === 0 ? ok(n / 2) : err("odd"));
 */
export function err<E extends AnyError>(error: E): Err<E>;
export function err(error: unknown): unknown {
  return new ErrResult(error);
}

/** Passes on what a user's code gave where a Result was due, or panics. */
export function expectResult(value: unknown): AnyResult {
  if (kindOf(value) !== "Result") unexpected("a Result", value);
  // Only a Result has that kind.
  return value as AnyResult;
}

// What follows is the behaviour; `ResultMethods` has the types and the docs. The classes share no parent and declare
// no fields, and are constants: a parent, a field or a `class` declaration would each slow every `ok()` down.

type Behaviour = Record<keyof ResultMethods, unknown>;
type Callback = (argument: unknown) => unknown;

const OkResult = class implements Behaviour {
  declare readonly _tag: "Ok";
  declare readonly value: unknown;

  constructor(value: unknown) {
    this._tag = "Ok";
    this.value = value;
  }

  get [KIND](): string {
    return "Result";
  }
  isOk(): boolean {
    return true;
  }
  isErr(): boolean {
    return false;
  }
  isOkAnd(test: Callback): unknown {
    return test(this.value);
  }
  isErrAnd(): boolean {
    return false;
  }
  ok(): AnyOption {
    return some(this.value);
  }
  err(): AnyOption {
    return none;
  }
  map(f: Callback): unknown {
    return new OkResult(f(this.value));
  }
  mapOr(_fallback: unknown, f: Callback): unknown {
    return f(this.value);
  }
  mapOrElse(_fallback: Callback, f: Callback): unknown {
    return f(this.value);
  }
  mapErr(): this {
    return this;
  }
  inspect(f: Callback): this {
    f(this.value);
    return this;
  }
  inspectErr(): this {
    return this;
  }
  and(next: AnyResult): AnyResult {
    return next;
  }
  andThen(f: Callback): unknown {
    return f(this.value);
  }
  andThrough(check: Callback): unknown {
    const checked = expectResult(check(this.value));
    return checked.isOk() ? this : checked;
  }
  or(): this {
    return this;
  }
  orElse(): this {
    return this;
  }
  unwrap(): unknown {
    return this.value;
  }
  unwrapErr(): never {
    panicIn(this.unwrapErr, `called unwrapErr() on ${describe(this)}`);
  }
  expect(): unknown {
    return this.value;
  }
  expectErr(message: string): never {
    panicIn(this.expectErr, `${message}: ${describe(this.value)}`);
  }
  unwrapOr(): unknown {
    return this.value;
  }
  unwrapOrElse(): unknown {
    return this.value;
  }
  transpose(this: Ok<AnyOption>): AnyOption {
    return this.value.map(ok);
  }
  flatten(): unknown {
    return this.value;
  }
  match(arms: { ok: Callback }): unknown {
    return arms.ok(this.value);
  }
  note(): this {
    return this;
  }
  context(): this {
    return this;
  }
  catchTag(): this {
    return this;
  }
  orThrow(): unknown {
    return this.value;
  }
  toAsync(this: AnyResult): unknown {
    return from(this);
  }
  toString(): string {
    return `Ok(${describe(this.value)})`;
  }
  get [INSPECT](): unknown {
    return inspectBriefly;
  }
  [CHAI_INSPECT](): string {
    return this.toString();
  }
  [Symbol.iterator](): unknown {
    return new Propagator(this.value);
  }
};

const ErrResult = class implements Behaviour {
  declare readonly _tag: "Err";
  declare readonly error: unknown;

  constructor(error: unknown) {
    this._tag = "Err";
    this.error = error;
  }

  get [KIND](): string {
    return "Result";
  }
  isOk(): boolean {
    return false;
  }
  isErr(): boolean {
    return true;
  }
  isOkAnd(): boolean {
    return false;
  }
  isErrAnd(test: Callback): unknown {
    return test(this.error);
  }
  ok(): AnyOption {
    return none;
  }
  err(): AnyOption {
    return some(this.error);
  }
  map(): this {
    return this;
  }
  mapOr(fallback: unknown): unknown {
    return fallback;
  }
  mapOrElse(fallback: Callback): unknown {
    return fallback(this.error);
  }
  mapErr(f: Callback): unknown {
    return new ErrResult(f(this.error));
  }
  inspect(): this {
    return this;
  }
  inspectErr(f: Callback): this {
    f(this.error);
    return this;
  }
  and(): this {
    return this;
  }
  andThen(): this {
    return this;
  }
  andThrough(): this {
    return this;
  }
  or(other: AnyResult): AnyResult {
    return other;
  }
  orElse(f: Callback): unknown {
    return f(this.error);
  }
  unwrap(): never {
    panicIn(this.unwrap, `called unwrap() on Err(${describeChain(this.error)})`, { cause: this.error });
  }
  unwrapErr(): unknown {
    return this.error;
  }
  expect(message: string): never {
    panicIn(this.expect, `${message}: ${describeChain(this.error)}`, { cause: this.error });
  }
  expectErr(): unknown {
    return this.error;
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
  unwrapOrElse(fallback: Callback): unknown {
    return fallback(this.error);
  }
  transpose(): AnyOption {
    return some(this);
  }
  flatten(): this {
    return this;
  }
  match(arms: { err: Callback }): unknown {
    return arms.err(this.error);
  }
  note(message: Message): this {
    addNote(this.error, textOf({ message }));
    return this;
  }
  context(message: Message): unknown {
    return new ErrResult(new Context(message, this.error));
  }
  catchTag(tags: string | readonly string[], f: Callback): unknown {
    const error = withoutContext(this.error);
    const keys = keysOf(error);
    return [tags].flat().some((tag) => keys.includes(tag)) ? f(error) : this;
  }
  orThrow(): never {
    throw this.error;
  }
  toAsync(this: AnyResult): unknown {
    return from(this);
  }
  toString(): string {
    return `Err(${describe(this.error)})`;
  }
  get [INSPECT](): unknown {
    return inspectBriefly;
  }
  [CHAI_INSPECT](): string {
    return this.toString();
  }
  [Symbol.iterator](): unknown {
    return new Propagator(undefined, this);
  }
};
