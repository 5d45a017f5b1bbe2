import { type Message, MissingValue } from "../errors/context.js";
import { panicIn } from "../errors/panic.js";
import { describe } from "../errors/unknown-value.js";
import { KIND } from "./brand.js";
import type { EarlyExit } from "./early-exit.js";
import type { Option } from "./namespaces.js";
import type { OptionMethods } from "./option-methods.js";
import { CHAI_INSPECT, INSPECT, inspectBriefly } from "./printing.js";
import { Propagator } from "./propagate.js";
import { type AnyResult, err, ok } from "./result.js";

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

// What follows is the behaviour; `OptionMethods` has the types and the docs.

type Behaviour = Record<keyof OptionMethods, unknown>;
type Callback = (argument: unknown) => unknown;
type Thunk = () => unknown;

class SomeOption implements Behaviour {
  declare readonly _tag: "Some";
  declare readonly value: unknown;

  constructor(value: unknown) {
    this._tag = "Some";
    this.value = value;
  }

  get [KIND](): string {
    return "Option";
  }
  isSome(): boolean {
    return true;
  }
  isNone(): boolean {
    return false;
  }
  isSomeAnd(test: Callback): unknown {
    return test(this.value);
  }
  isNoneOr(test: Callback): unknown {
    return test(this.value);
  }
  map(f: Callback): AnyOption {
    return some(f(this.value));
  }
  mapOr(_fallback: unknown, f: Callback): unknown {
    return f(this.value);
  }
  mapOrElse(_fallback: Thunk, f: Callback): unknown {
    return f(this.value);
  }
  inspect(f: Callback): this {
    f(this.value);
    return this;
  }
  filter(test: Callback): unknown {
    return test(this.value) ? this : none;
  }
  and(next: AnyOption): AnyOption {
    return next;
  }
  andThen(f: Callback): unknown {
    return f(this.value);
  }
  or(): this {
    return this;
  }
  orElse(): this {
    return this;
  }
  xor(other: AnyOption): unknown {
    return other.isNone() ? this : none;
  }
  zip(other: AnyOption): AnyOption {
    return other.map((value) => [this.value, value]);
  }
  unzip(this: Some<[unknown, unknown]>): AnyOption[] {
    return [some(this.value[0]), some(this.value[1])];
  }
  okOr(): AnyResult {
    return ok(this.value);
  }
  okOrElse(): AnyResult {
    return ok(this.value);
  }
  unwrap(): unknown {
    return this.value;
  }
  expect(): unknown {
    return this.value;
  }
  unwrapOr(): unknown {
    return this.value;
  }
  unwrapOrElse(): unknown {
    return this.value;
  }
  transpose(this: Some<AnyResult>): AnyResult {
    return this.value.map(some);
  }
  flatten(): unknown {
    return this.value;
  }
  match(arms: { some: Callback }): unknown {
    return arms.some(this.value);
  }
  context(): AnyResult {
    return ok(this.value);
  }
  toNullable(): unknown {
    return this.value;
  }
  toUndefined(): unknown {
    return this.value;
  }
  toString(): string {
    return `Some(${describe(this.value)})`;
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
}

class NoneOption implements Behaviour {
  readonly _tag = "None";

  get [KIND](): string {
    return "Option";
  }
  isSome(): boolean {
    return false;
  }
  isNone(): boolean {
    return true;
  }
  isSomeAnd(): boolean {
    return false;
  }
  isNoneOr(): boolean {
    return true;
  }
  map(): this {
    return this;
  }
  mapOr(fallback: unknown): unknown {
    return fallback;
  }
  mapOrElse(fallback: Thunk): unknown {
    return fallback();
  }
  inspect(): this {
    return this;
  }
  filter(): this {
    return this;
  }
  and(): this {
    return this;
  }
  andThen(): this {
    return this;
  }
  or(other: AnyOption): AnyOption {
    return other;
  }
  orElse(f: Thunk): unknown {
    return f();
  }
  xor(other: AnyOption): AnyOption {
    return other;
  }
  zip(): this {
    return this;
  }
  unzip(): this[] {
    return [this, this];
  }
  okOr(error: unknown): AnyResult {
    return err(error);
  }
  okOrElse(error: Thunk): AnyResult {
    return err(error());
  }
  unwrap(): never {
    panicIn(this.unwrap, "called unwrap() on None");
  }
  expect(message: string): never {
    panicIn(this.expect, message);
  }
  unwrapOr(fallback: unknown): unknown {
    return fallback;
  }
  unwrapOrElse(fallback: Thunk): unknown {
    return fallback();
  }
  transpose(): AnyResult {
    return ok(this);
  }
  flatten(): this {
    return this;
  }
  match(arms: { none: Thunk }): unknown {
    return arms.none();
  }
  context(message: Message): AnyResult {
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
  get [INSPECT](): unknown {
    return inspectBriefly;
  }
  [CHAI_INSPECT](): string {
    return this.toString();
  }
  [Symbol.iterator](): unknown {
    return new Propagator(undefined, this);
  }
}

/** The absence of a value. */
// The class leaves the exact types to `OptionMethods`.
export const none = Object.freeze(new NoneOption()) as unknown as None;
