import { type Message, MissingValue } from "../errors/context.js";
import { panicIn } from "../errors/panic.js";
import { describe } from "../errors/unknown-value.js";
import type { Behaviour } from "./behaviour.js";
import { KIND } from "./brand.js";
import type { EarlyExit } from "./early-exit.js";
import type { Option } from "./namespaces.js";
import type { OptionMethods } from "./option-methods.js";
import { CHAI_INSPECT, INSPECT, inspectBriefly } from "./printing.js";
import { Propagator } from "./propagate.js";
import { type Err, type Ok, type Result, err, ok } from "./result.js";
import { DRAFTABLE, entriesOf } from "./stores.js";

export type { Option };

export type AnyOption = Option<unknown>;

/** An Option, with nothing said of what it holds: see `declared.ts`. */
export interface UnknownOption extends OptionMethods {
  readonly _tag: "Some" | "None";
}

/** A value that is there. */
export interface Some<out T> extends OptionMethods {
  readonly _tag: "Some";
  readonly value: T;
  [Symbol.iterator](): Iterator<never, T, unknown>;
}

/** No value. */
export interface None extends OptionMethods {
  readonly _tag: "None";
  [Symbol.iterator](): Iterator<EarlyExit<None>, never, unknown>;
}

/**
 * A value that is there, even if it is `undefined`. To turn `null` and `undefined` into None, use `Option.from`.
 *
 * @example
 * some(undefined).isSome(); // => true
 */
export function some<T>(value: T): Some<T>;
export function some(value: unknown): unknown {
  return new SomeOption(value);
}

/**
 * None for `null` and `undefined`, and Some for everything else.
 *
 * @example
 * Option.from(new Map([["apples", 0]]).get("apples")); // => some(0)
 */
function fromNullable<T>(value: T): Option<NonNullable<T>> {
  return value === null || value === undefined ? none : some(value);
}

// Exported as constants: see `namespaces.ts`.
export const optionFrom = fromNullable;

// What follows is the behaviour; `OptionMethods` has the public types and the docs.

class SomeOption<T> implements Behaviour<OptionMethods> {
  declare readonly _tag: "Some";
  declare readonly value: T;

  constructor(value: T) {
    this._tag = "Some";
    this.value = value;
  }

  isSome(): true {
    return true;
  }
  isNone(): false {
    return false;
  }
  isSomeAnd(test: (value: T) => boolean): boolean {
    return test(this.value);
  }
  isNoneOr(test: (value: T) => boolean): boolean {
    return test(this.value);
  }
  map<U>(f: (value: T) => U): Some<U> {
    return some(f(this.value));
  }
  mapOr<U>(_fallback: unknown, f: (value: T) => U): U {
    return f(this.value);
  }
  mapOrElse<U>(_fallback: unknown, f: (value: T) => U): U {
    return f(this.value);
  }
  inspect(this: Some<T>, f: (value: T) => unknown): Some<T> {
    f(this.value);
    return this;
  }
  filter(this: Some<T>, test: (value: T) => boolean): Option<T> {
    return test(this.value) ? this : none;
  }
  and<U>(next: Option<U>): Option<U> {
    return next;
  }
  andThen<U>(f: (value: T) => Option<U>): Option<U> {
    return f(this.value);
  }
  or(this: Some<T>): Some<T> {
    return this;
  }
  orElse(this: Some<T>): Some<T> {
    return this;
  }
  xor(this: Some<T>, other: AnyOption): Option<T> {
    return other.isNone() ? this : none;
  }
  zip<U>(other: Option<U>): Option<[T, U]> {
    return other.map((value) => [this.value, value]);
  }
  unzip<A, B>(this: Some<[A, B]>): [Some<A>, Some<B>] {
    return [some(this.value[0]), some(this.value[1])];
  }
  okOr(): Ok<T> {
    return ok(this.value);
  }
  okOrElse(): Ok<T> {
    return ok(this.value);
  }
  unwrap(): T {
    return this.value;
  }
  expect(): T {
    return this.value;
  }
  unwrapOr(): T {
    return this.value;
  }
  unwrapOrElse(): T {
    return this.value;
  }
  transpose<U, E>(this: Some<Result<U, E>>): Result<Some<U>, E> {
    return this.value.map(some);
  }
  flatten<U>(this: Some<Option<U>>): Option<U> {
    return this.value;
  }
  match<U>(arms: { some: (value: T) => U }): U {
    return arms.some(this.value);
  }
  context(): Ok<T> {
    return ok(this.value);
  }
  toNullable(): T {
    return this.value;
  }
  toUndefined(): T {
    return this.value;
  }
  toString(): string {
    return `Some(${describe(this.value)})`;
  }
  get [KIND](): string {
    return "Option";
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
}

class NoneOption implements Behaviour<OptionMethods> {
  readonly _tag = "None";

  isSome(): false {
    return false;
  }
  isNone(): true {
    return true;
  }
  isSomeAnd(): false {
    return false;
  }
  isNoneOr(): true {
    return true;
  }
  map(this: None): None {
    return this;
  }
  mapOr<D>(fallback: D): D {
    return fallback;
  }
  mapOrElse<D>(fallback: () => D): D {
    return fallback();
  }
  inspect(this: None): None {
    return this;
  }
  filter(this: None): None {
    return this;
  }
  and(this: None): None {
    return this;
  }
  andThen(this: None): None {
    return this;
  }
  or<U>(other: Option<U>): Option<U> {
    return other;
  }
  orElse<U>(f: () => Option<U>): Option<U> {
    return f();
  }
  xor<U>(other: Option<U>): Option<U> {
    return other;
  }
  zip(this: None): None {
    return this;
  }
  unzip(this: None): [None, None] {
    return [this, this];
  }
  okOr<E>(error: E): Err<E> {
    return err(error);
  }
  okOrElse<E>(error: () => E): Err<E> {
    return err(error());
  }
  unwrap(): never {
    panicIn(this.unwrap, "called unwrap() on None");
  }
  expect(message: string): never {
    panicIn(this.expect, message);
  }
  unwrapOr<D>(fallback: D): D {
    return fallback;
  }
  unwrapOrElse<D>(fallback: () => D): D {
    return fallback();
  }
  transpose(this: None): Ok<None> {
    return ok(this);
  }
  flatten(this: None): None {
    return this;
  }
  match<U>(arms: { none: () => U }): U {
    return arms.none();
  }
  context(message: Message): Err<MissingValue> {
    return err(new MissingValue({ message }));
  }
  toNullable(): null {
    return null;
  }
  toUndefined(): undefined {
    return undefined;
  }
  toString(): string {
    return "None";
  }
  get [KIND](): string {
    return "Option";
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
}

/** The absence of a value. */
// The class leaves the exact types to `OptionMethods`.
export const none = Object.freeze(new NoneOption()) as unknown as None;
