import { describeChain, withoutContext } from "../errors/chain.js";
import { Context, type Message, textOf } from "../errors/context.js";
import { addNote } from "../errors/notes.js";
import { panicIn, unexpected } from "../errors/panic.js";
import { keysOf } from "../errors/tags.js";
import { describe } from "../errors/unknown-value.js";
import { type AsyncResult, from } from "./async-result.js";
import type { Behaviour } from "./behaviour.js";
import { KIND, kindOf } from "./brand.js";
import type { AnyError } from "./contents.js";
import type { EarlyExit } from "./early-exit.js";
import type { Result } from "./namespaces.js";
import { type None, type Option, type Some, none, some } from "./option.js";
import { CHAI_INSPECT, INSPECT, inspectBriefly } from "./printing.js";
import { Propagator } from "./propagate.js";
import type { ResultMethods } from "./result-methods.js";
import { DRAFTABLE, entriesOf } from "./stores.js";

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
export function expectResult<T, E>(value: Result<T, E>): Result<T, E>;
export function expectResult(value: unknown): AnyResult;
export function expectResult(value: unknown): AnyResult {
  if (kindOf(value) !== "Result") unexpected("a Result", value);
  // Only a Result has that kind.
  return value as AnyResult;
}

// What follows is the behaviour; `ResultMethods` has the public types and the docs. The classes share no parent and declare
// no fields, and are constants: a parent, a field or a `class` declaration would each slow every `ok()` down.

const OkResult = class<T> implements Behaviour<ResultMethods> {
  declare readonly _tag: "Ok";
  declare readonly value: T;

  constructor(value: T) {
    this._tag = "Ok";
    this.value = value;
  }

  isOk(): true {
    return true;
  }
  isErr(): false {
    return false;
  }
  isOkAnd(test: (value: T) => boolean): boolean {
    return test(this.value);
  }
  isErrAnd(): false {
    return false;
  }
  ok(): Some<T> {
    return some(this.value);
  }
  err(): None {
    return none;
  }
  map<U>(f: (value: T) => U): Ok<U> {
    return ok(f(this.value));
  }
  mapOr<U>(_fallback: unknown, f: (value: T) => U): U {
    return f(this.value);
  }
  mapOrElse<U>(_fallback: unknown, f: (value: T) => U): U {
    return f(this.value);
  }
  mapErr(this: Ok<T>): Ok<T> {
    return this;
  }
  inspect(this: Ok<T>, f: (value: T) => unknown): Ok<T> {
    f(this.value);
    return this;
  }
  inspectErr(this: Ok<T>): Ok<T> {
    return this;
  }
  and<U, F>(next: Result<U, F>): Result<U, F> {
    return next;
  }
  andThen<U, F>(f: (value: T) => Result<U, F>): Result<U, F> {
    return f(this.value);
  }
  andThrough<F>(this: Ok<T>, check: (value: T) => Result<unknown, F>): Result<T, F> {
    const checked = expectResult(check(this.value));
    return checked.isOk() ? this : checked;
  }
  or(this: Ok<T>): Ok<T> {
    return this;
  }
  orElse(this: Ok<T>): Ok<T> {
    return this;
  }
  unwrap(): T {
    return this.value;
  }
  unwrapErr(): never {
    panicIn(this.unwrapErr, `called unwrapErr() on ${describe(this)}`);
  }
  expect(): T {
    return this.value;
  }
  expectErr(message: string): never {
    panicIn(this.expectErr, `${message}: ${describe(this.value)}`);
  }
  unwrapOr(): T {
    return this.value;
  }
  unwrapOrElse(): T {
    return this.value;
  }
  transpose<U>(this: Ok<Option<U>>): Option<Ok<U>> {
    return this.value.map((value) => ok(value));
  }
  flatten<U, F>(this: Ok<Result<U, F>>): Result<U, F> {
    return this.value;
  }
  match<U>(arms: { ok: (value: T) => U }): U {
    return arms.ok(this.value);
  }
  note(this: Ok<T>): Ok<T> {
    return this;
  }
  context(this: Ok<T>): Ok<T> {
    return this;
  }
  catchTag(this: Ok<T>): Ok<T> {
    return this;
  }
  orThrow(): T {
    return this.value;
  }
  toAsync(this: Ok<T>): AsyncResult<T, never> {
    return from(this);
  }
  toString(): string {
    return `Ok(${describe(this.value)})`;
  }
  get [KIND](): string {
    return "Result";
  }
  get [DRAFTABLE](): boolean {
    return true;
  }
  entries(): [string, unknown][] {
    return entriesOf(this);
  }
  get [INSPECT](): unknown {
    return inspectBriefly;
  }
  [CHAI_INSPECT](): string {
    return this.toString();
  }
  [Symbol.iterator](): Iterator<unknown> {
    return new Propagator(this.value);
  }
};

const ErrResult = class<E> implements Behaviour<ResultMethods> {
  declare readonly _tag: "Err";
  declare readonly error: E;

  constructor(error: E) {
    this._tag = "Err";
    this.error = error;
  }

  isOk(): false {
    return false;
  }
  isErr(): true {
    return true;
  }
  isOkAnd(): false {
    return false;
  }
  isErrAnd(test: (error: E) => boolean): boolean {
    return test(this.error);
  }
  ok(): None {
    return none;
  }
  err(): Some<E> {
    return some(this.error);
  }
  map(this: Err<E>): Err<E> {
    return this;
  }
  mapOr<D>(fallback: D): D {
    return fallback;
  }
  mapOrElse<D>(fallback: (error: E) => D): D {
    return fallback(this.error);
  }
  mapErr<F>(f: (error: E) => F): Err<F> {
    return err(f(this.error));
  }
  inspect(this: Err<E>): Err<E> {
    return this;
  }
  inspectErr(this: Err<E>, f: (error: E) => unknown): Err<E> {
    f(this.error);
    return this;
  }
  and(this: Err<E>): Err<E> {
    return this;
  }
  andThen(this: Err<E>): Err<E> {
    return this;
  }
  andThrough(this: Err<E>): Err<E> {
    return this;
  }
  or<U, F>(other: Result<U, F>): Result<U, F> {
    return other;
  }
  orElse<U, F>(f: (error: E) => Result<U, F>): Result<U, F> {
    return f(this.error);
  }
  unwrap(): never {
    panicIn(this.unwrap, `called unwrap() on Err(${describeChain(this.error)})`, { cause: this.error });
  }
  unwrapErr(): E {
    return this.error;
  }
  expect(message: string): never {
    panicIn(this.expect, `${message}: ${describeChain(this.error)}`, { cause: this.error });
  }
  expectErr(): E {
    return this.error;
  }
  unwrapOr<D>(fallback: D): D {
    return fallback;
  }
  unwrapOrElse<D>(fallback: (error: E) => D): D {
    return fallback(this.error);
  }
  transpose(this: Err<E>): Some<Err<E>> {
    return some(this);
  }
  flatten(this: Err<E>): Err<E> {
    return this;
  }
  match<U>(arms: { err: (error: E) => U }): U {
    return arms.err(this.error);
  }
  note<Noted extends Err<object>>(this: Noted, message: Message): Noted {
    addNote(this.error, textOf({ message }));
    return this;
  }
  context(message: Message): Err<Context<E>> {
    return err(new Context(message, this.error));
  }
  catchTag<U, F>(
    this: Err<E>,
    tags: string | readonly string[],
    f: (error: unknown) => Result<U, F>,
  ): Result<U, E | F> {
    const error = withoutContext(this.error);
    const keys = keysOf(error);
    return [tags].flat().some((tag) => keys.includes(tag)) ? f(error) : this;
  }
  orThrow(): never {
    throw this.error;
  }
  toAsync(this: Err<E>): AsyncResult<never, E> {
    return from(this);
  }
  toString(): string {
    return `Err(${describe(this.error)})`;
  }
  get [KIND](): string {
    return "Result";
  }
  get [DRAFTABLE](): boolean {
    return true;
  }
  entries(): [string, unknown][] {
    return entriesOf(this);
  }
  get [INSPECT](): unknown {
    return inspectBriefly;
  }
  [CHAI_INSPECT](): string {
    return this.toString();
  }
  [Symbol.iterator](): Iterator<unknown> {
    return new Propagator(undefined, this);
  }
};
